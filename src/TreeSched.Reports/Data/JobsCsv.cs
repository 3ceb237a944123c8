namespace TreeSched.Reports;

/// <summary>Writes a row for each job of a run, under Batsim's column names where they apply.</summary>
internal static class JobsCsv
{
    public static void Write(Stream output, RunResult run, CancellationToken cancellation)
    {
        Workload workload = run.Workload;
        Groups<Run> runs = run.Schedule.ByJob(workload.Count);
        using CsvOutput csv = new(output, cancellation);
        csv.Header(
            "job_id",
            "submission_time",
            "starting_time",
            "execution_time",
            "finish_time",
            "waiting_time",
            "turnaround_time",
            "stretch",
            "preemptions",
            "weight",
            "parent",
            "name"
        );
        for (int job = 0; job < workload.Count; job++)
        {
            (long release, long work, long finish) = (workload.Releases[job], workload.Actuals[job], run.Finishes[job]);
            csv.Id(workload, job)
                .Number(release)
                .Number(runs[job][0].Start)
                .Number(work)
                .Number(finish)
                .Number(finish - release - work)
                .Number(finish - release)
                .Number((double)(finish - release) / work, "0.######")
                .Number(runs[job].Length - 1L)
                .Number((long)workload.Weights[job])
                .Id(workload, workload.Graph.Parents[job])
                .Name(workload, job)
                .EndRow();
        }
    }
}
