using System.Diagnostics;

namespace TreeSched.Cli.Tests;

/// <summary>Gives each test a Redis and worker processes on loopback, and ends them afterwards.</summary>
public abstract class ClusterTest : ToolTest
{
    private readonly List<Process> started = [];
    private RedisServer redis;

    protected string[] RedisOptions { get; set; } = [];

    protected string Redis => (redis ??= new RedisServer(Prerequisite.Program("redis-server"), RedisOptions)).Address;

    public override void Dispose()
    {
        foreach (Process process in started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        redis?.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static void AssertError(int code, string cause, Reply reply)
    {
        Assert.Contains(cause, Assert.Single(reply.Error.TrimEnd().Split('\n')));
        Assert.Equal((code, ""), (reply.Code, reply.Output));
    }

    protected static Task<string> NextLine(Process process) =>
        process.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3));

    protected void RestartRedis() => redis.Restart();

    protected Process Start(params string[] arguments)
    {
        started.Add(Tool.Start(arguments));
        return started[^1];
    }

    protected async Task<Process> StartWorker(params string[] flags)
    {
        Process worker = Start(["worker", "--cluster", Redis, "--parallel", "1", .. flags]);
        Assert.StartsWith("ready at 127.0.0.1:", await NextLine(worker));
        return worker;
    }

    internal Task<Reply> SweepThree(string cluster, params string[] flags) =>
        Tool.Run(["sweep", "three.csv", "--seeds", "2", "--out", "cells.csv", "--cluster", cluster, .. flags]);
}
