using System.Globalization;
using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>
/// Reads a WfCommons workflow instance. Schemas 1.3 and 1.4 have one list of tasks, which name each other by name. In 1.5
/// the edges and the run times are in two lists, joined on id.
/// </summary>
internal sealed class WfFormatReader(TextInput text, Import import)
{
    private const long Second = 1_000_000_000;

    private readonly List<WorkflowTask> tasks = [];
    private readonly List<WorkflowTask> executed = [];
    private string version = "";
    private bool isSplit;
    private long? makespan;

    public static bool Recognises(string head) =>
        LooseJson.KeysIn(head).Exists(key => key is { Depth: 1, Name: "workflow" or "schemaversion" });

    public static Workload Read(TextInput text, Import import) => new WfFormatReader(text, import).Read();

    private static List<string> ReadNames(ref LooseJson json, string list)
    {
        List<string> names = [];
        if (json.Token is not (JsonTokenType.StartArray or JsonTokenType.Null))
        {
            throw json.Error($"'{list}' is not a list; list the tasks between [ and ]");
        }

        while (json.Token != JsonTokenType.Null && json.Read() && json.Token != JsonTokenType.EndArray)
        {
            names.Add(json.Text($"a task in '{list}'").Trim());
        }

        return names;
    }

    private static WorkflowTask ReadTask(ref LooseJson json)
    {
        WorkflowTask task = new();
        while (json.NextKey() is { } key)
        {
            task = key switch
            {
                "id" => task with { Id = json.Text("a task's id").Trim() },
                "name" => task with { Name = json.Text("a task's name").Trim() },
                "runtime" or "runtimeinseconds" => task with { Time = json.Nanoseconds("the run time", Second) },
                "parents" => task with { Parents = ReadNames(ref json, key) },
                "children" => task with { Children = ReadNames(ref json, key) },
                "cores" or "corecount" => task with
                {
                    IsWide =
                        double.TryParse(json.Scalar(), CultureInfo.InvariantCulture, out double cores) && cores > 1,
                },
                _ => task,
            };
            json.Skip();
        }

        return task.Id.Length + task.Name.Length > 0
            ? task
            : throw json.Error("the task that ends here has neither an id nor a name; give it one");
    }

    private Workload Read()
    {
        var json = new LooseJson(text, "check it against the WfFormat schema", manyDocuments: false);
        json.Read();
        ReadSection(ref json, tasks);
        json.Read();
        if (tasks.Count == 0)
        {
            throw text.Error(
                $"there are no tasks in this workflow of schema {Excerpt.Quote(version)}; give an instance of schema 1.3, 1.4 or 1.5"
            );
        }

        if (version is not ("1.3" or "1.4" or "1.5"))
        {
            import.Note($"read schema {Excerpt.Quote(version)} as one of 1.3 to 1.5");
        }

        try
        {
            return Build();
        }
        catch (WorkloadException broken)
        {
            throw broken.Part == WorkloadPart.Job
                ? TaskError(tasks[broken.Index], broken.Message)
                : text.Error(broken.Message);
        }
    }

    /// <summary>Reads an object, whose tasks go to the given list. The JSON's nesting limit bounds the recursion.</summary>
    private void ReadSection(ref LooseJson json, List<WorkflowTask> list)
    {
        bool isObject = json.Token == JsonTokenType.StartObject;
        while (isObject && json.NextKey() is { } key)
        {
            switch (key)
            {
                case "schemaversion":
                    version = json.Scalar();
                    break;
                case "workflow" or "specification" or "execution":
                    isSplit |= key != "workflow";
                    ReadSection(ref json, key == "execution" ? executed : tasks);
                    break;
                case "makespan" or "makespaninseconds":
                    makespan = json.Nanoseconds("the makespan", Second);
                    break;
                case "tasks":
                    for (bool first = true; json.NextItem(key, first); first = false)
                    {
                        list.Add(
                            list.Count < Limits.MaxJobs
                                ? ReadTask(ref json)
                                : throw json.Error($"more than {Limits.MaxJobs:N0} tasks; split the workflow")
                        );
                    }

                    break;
            }

            json.Skip();
        }

        json.Skip();
    }

    private Workload Build()
    {
        Dictionary<string, WorkflowTask> runs = [];
        executed.ForEach(run => runs[KeyOf(run)] = run);
        WorkflowTask[] timed = [.. tasks.Select(task => runs.GetValueOrDefault(KeyOf(task), task))];
        TaskList list = new("workflow", import);
        foreach ((WorkflowTask task, WorkflowTask run) in tasks.Zip(timed))
        {
            list.Add(KeyOf(task), isSplit ? task.Name : "", run.Time ?? import.Tick.Nanoseconds);
        }

        foreach ((int job, WorkflowTask task) in tasks.Index())
        {
            int Find(string key, string role) =>
                list.Builder.IndexOf(key) is >= 0 and int other
                    ? other
                    : throw TaskError(
                        task,
                        $"unknown task {Excerpt.Quote(key)} in '{role}'; add it, or correct the list"
                    );
            task.Parents.ForEach(parent => list.Builder.AddDependency(KeyOf(tasks[Find(parent, "parents")]), job));
            task.Children.ForEach(child => list.Builder.AddDependency(KeyOf(task), Find(child, "children")));
        }

        int known = runs.Keys.Count(key => list.Builder.IndexOf(key) >= 0);
        import.NoteCount(
            executed.Count - known,
            "run time",
            "skipped {0} of a task that is unknown or has a later one"
        );
        import.NoteCount(
            timed.Count(run => run.Time is null),
            "task",
            "there is no run time for {0}, given one tick each; times that come out say nothing of the real workflow"
        );
        import.NoteCount(timed.Count(run => run.IsWide), "task", "gave one core each to {0} that had more");
        if (makespan > 0)
        {
            import.Note("the recorded makespan includes queueing and transfers of files, which the model leaves out");
        }

        return list.Build(makespan > 0 ? makespan : null);
    }

    private string KeyOf(WorkflowTask task) =>
        (isSplit && task.Id.Length > 0) || task.Name.Length == 0 ? task.Id : task.Name;

    private InputException TaskError(WorkflowTask task, string causeAndFix) =>
        new($"{text.Label}: task {Excerpt.Quote(KeyOf(task))}", causeAndFix);

    private sealed record WorkflowTask
    {
        public string Id { get; init; } = "";

        public string Name { get; init; } = "";

        /// <summary>In nanoseconds.</summary>
        public long? Time { get; init; }

        /// <summary>Whether it had more than one core.</summary>
        public bool IsWide { get; init; }

        public List<string> Parents { get; init; } = [];

        public List<string> Children { get; init; } = [];
    }
}
