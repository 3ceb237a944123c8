using System.Text.Json;
using Spectre.Console;

namespace TreeSched.Reports;

/// <summary>Lists schedulers with what each does and can take.</summary>
internal static class SchedulerList
{
    public static void WriteTable(IAnsiConsole console, IReadOnlyList<IScheduler> schedulers) =>
        new TextTable<IScheduler>(schedulers)
            .Text("Name", scheduler => scheduler.Info.Name)
            .Text("Kind", scheduler => (scheduler.Info.Preemptive ? "preemptive " : "") + KindOf(scheduler))
            .Text("Needs", NeedsOf)
            .Text("Knows", KnowledgeOf, dropOrder: 2)
            .Text("Machine", scheduler => string.Join(", ", FeaturesOf(scheduler)), dropOrder: 1)
            .Text("What it does", scheduler => scheduler.Info.Summary)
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
                json.WriteString("knows", KnowledgeOf(scheduler));
                json.WriteBoolean("packets", scheduler.TakesPackets());
                json.WriteString("summary", scheduler.Info.Summary);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });

    private static bool TakesDependencies(IScheduler scheduler) => scheduler.Understands().HasFlag(Features.Programs);

    private static string NeedsOf(IScheduler scheduler)
    {
        string[] needs =
        [
            Requirements.Describe(scheduler.Info.Needs),
            TakesDependencies(scheduler) ? "" : "no dependencies",
        ];
        return scheduler.TakesPackets() ? "a packet network" : string.Join(", ", needs.Where(need => need.Length > 0));
    }

    private static string KindOf(IScheduler scheduler) => scheduler.IsPlanner() ? "planner" : "policy";

    private static string KnowledgeOf(IScheduler scheduler) =>
        JsonNamingPolicy.CamelCase.ConvertName($"{scheduler.Knows()}");

    private static string[] FeaturesOf(IScheduler scheduler) =>
        [
            .. from feature in (MachineFeatures[])
                [MachineFeatures.Cores, MachineFeatures.Causal, MachineFeatures.SwitchCost, MachineFeatures.HoldLocks]
            where Requirements.MachinesOf(scheduler.Understands()).HasFlag(feature)
            select JsonNamingPolicy.CamelCase.ConvertName(feature.ToString()),
        ];
}
