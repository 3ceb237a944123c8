using System.Text.Json;
using Spectre.Console;

namespace TreeSched.Reports;

/// <summary>Lists schedulers with what each does and can take.</summary>
internal static class SchedulerList
{
    public static void WriteTable(IAnsiConsole console, IReadOnlyList<IScheduler> schedulers) =>
        new TextTable<IScheduler>(schedulers) { GroupOf = FamilyOf }
            .Text("Name", scheduler => scheduler.Info.Name)
            .Text("Knows", scheduler => scheduler is IPacketPolicy ? "queues" : Wording.Name(scheduler.Knows()))
            .Prose("What it does", scheduler => $"{scheduler.Info.Summary.TrimEnd('.')}.{LimitsOf(scheduler)}")
            .WriteTo(console);

    public static void WriteJson(Stream output, IReadOnlyList<IScheduler> schedulers) =>
        JsonResults.Document(output, json =>
        {
            json.WriteStartArray();
            foreach (IScheduler scheduler in schedulers)
            {
                json.WriteStartObject();
                json.WriteString("name", scheduler.Info.Name);
                json.WriteString("kind", KindOf(scheduler));
                json.WriteBoolean("preemptive", scheduler.Info.Preemptive);
                json.WriteStartArray("needs");
                foreach (Needs need in Enum.GetValues<Needs>().Where(need => (scheduler.Info.Needs & need) != 0))
                {
                    json.WriteStringValue(JsonNamingPolicy.CamelCase.ConvertName(need.ToString()));
                }

                json.WriteEndArray();
                json.WriteStartArray("takes");
                Array.ForEach(FeaturesOf(scheduler), json.WriteStringValue);
                json.WriteEndArray();
                json.WriteBoolean("takesDependencies", TakesDependencies(scheduler));
                json.WriteString("knows", Wording.Name(scheduler.Knows()));
                json.WriteBoolean("packets", scheduler.TakesPackets());
                json.WriteString("summary", scheduler.Info.Summary);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });

    private static bool TakesDependencies(IScheduler scheduler) => scheduler.Understands().HasFlag(Features.Programs);

    private static string FamilyOf(IScheduler scheduler) =>
        scheduler.TakesPackets()
            ? "For packet networks"
            : $"{(scheduler.IsPlanner() ? "Planners" : "Policies")} that {(scheduler.Info.Preemptive ? "may" : "never")} interrupt";

    private static string LimitsOf(IScheduler scheduler)
    {
        Features lacking = ~scheduler.Understands();
        (Features Feature, string Words)[] rest =
        [
            (Features.Programs, "no dependencies"),
            (Features.Cores, "no limit on cores"),
            (Features.Causal, "no causal forks"),
            (Features.SwitchCost, "no switch cost"),
            (Features.HeldLocks, "no held locks"),
        ];
        string needs = string.Join(
            ", ",
            rest.Where(one => (lacking & one.Feature) != 0)
                .Select(one => one.Words)
                .Prepend(Requirements.Describe(scheduler.Info.Needs))
                .Where(words => words.Length > 0)
        );
        return scheduler.TakesPackets() || needs.Length == 0 ? "" : $" Needs {needs}.";
    }

    private static string KindOf(IScheduler scheduler) => scheduler.IsPlanner() ? "planner" : "policy";

    private static string[] FeaturesOf(IScheduler scheduler) =>
        [
            .. from feature in (MachineFeatures[])
                [MachineFeatures.Cores, MachineFeatures.Causal, MachineFeatures.SwitchCost, MachineFeatures.HoldLocks]
            where Requirements.MachinesOf(scheduler.Understands()).HasFlag(feature)
            select JsonNamingPolicy.CamelCase.ConvertName(feature.ToString()),
        ];
}
