using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// The hygienic dining philosophers (Chandy and Misra, 1984). Each conflict has a token, their "fork", and a job runs once it holds all
/// of its own. It asks a neighbour for a missing one; the neighbour hands over a dirty token, cleaned, unless it is using
/// it, and keeps a clean one until it has run. No job knows more than its own tokens, and every message takes time.
/// </summary>
/// <remarks>
/// The first placing of the tokens must rank the jobs without a cycle. An earlier release goes first, so that no stream of
/// newcomers starves a job; within a tick lots are drawn, since file order would chain a whole path behind its first job.
/// </remarks>
internal sealed class ChandyMisraPolicy : IPolicy, IBuiltIn
{
    private readonly List<Token> tokens = [];
    private readonly Queue<Message> post = [];
    private readonly List<int> news = [];

    // Jobs that hold all their tokens and wait for a core, as in a run queue.
    private readonly Queue<int> runnable = [];
    private Machine machine = null!;
    private SeededRandom random = null!;
    private Philosopher[] table = [];
    private long latency;
    private long alarm;

    private enum Mood : byte
    {
        Absent,
        Hungry,
        Eating,
        Done,
    }

    public SchedulerInfo Info { get; } =
        new("chandy-misra", "No central view: neighbours pass tokens and requests, delayed by --latency")
        {
            Understands = Features.Graphs | Features.Machine | Features.Programs,
            Knows = Knowledge.Nothing,
            Traits = Traits.TiesByRow | Traits.DrawsLots,
        };

    private Span<Token> Tokens => CollectionsMarshal.AsSpan(tokens);

    public void Begin(Machine machine, SchedulerOptions options)
    {
        (this.machine, random, table) = (machine, new SeededRandom(~options.Seed), new Philosopher[machine.Capacity]);
        (latency, alarm, machine.Messages) = (options.Latency, 0, 0);
        tokens.Clear();
        post.Clear();
        runnable.Clear();
        news.Clear();
    }

    public void Arrived(int job)
    {
        table[job] = new Philosopher
        {
            Mood = Mood.Hungry,
            Lot = random.Next(),
            FirstToken = -1,
        };
        foreach (int neighbour in machine.NeighboursOf(job))
        {
            if (table[neighbour].Mood != Mood.Absent)
            {
                LayToken(job, neighbour);
            }
        }

        news.Add(job);
    }

    public void Finished(int job)
    {
        table[job].Mood = Mood.Done;
        for (int token = table[job].FirstToken; token >= 0; token = Tokens[token].NextOf(job))
        {
            if (Tokens[token].Holder == job && Tokens[token].IsAskedFor)
            {
                HandOver(token, job);
            }
        }
    }

    /// <summary>The tag is a job whose gap has run out, or the capacity when post is due.</summary>
    public void Woken(int tag)
    {
        if (tag < machine.Capacity)
        {
            news.Add(tag);
        }
    }

    public void Decide()
    {
        news.ForEach(EatIfAble);
        news.Clear();
        while (post.TryPeek(out Message message) && message.Due == machine.Now)
        {
            Deliver(post.Dequeue());
        }

        while (machine.HasFreeCore && runnable.TryDequeue(out int job))
        {
            machine.Start(job);
        }

        if (post.TryPeek(out Message next) && next.Due != alarm)
        {
            machine.WakeAt(alarm = next.Due, machine.Capacity);
        }
    }

    /// <summary>An older neighbour holds the new token clean. Of two that arrive together, the lower lot holds it dirty.</summary>
    private void LayToken(int job, int neighbour)
    {
        bool together = machine.ArrivalOf(neighbour) == machine.Now;
        (int holder, int other) =
            together && table[job].Lot < table[neighbour].Lot ? (job, neighbour) : (neighbour, job);
        tokens.Add(
            new Token(job, neighbour, table[job].FirstToken, table[neighbour].FirstToken)
            {
                Holder = holder,
                IsDirty = together,
            }
        );
        table[job].FirstToken = table[neighbour].FirstToken = tokens.Count - 1;
        Ask(tokens.Count - 1, other);
    }

    private void Deliver(Message message)
    {
        ref Token token = ref Tokens[message.Token];
        int job = message.To;
        if (message.CarriesToken)
        {
            token.Holder = job;
            table[job].Missing--;
            EatIfAble(job);
            return;
        }

        token.IsAskedFor = true;
        if (table[job].Mood == Mood.Done || (table[job].Mood == Mood.Hungry && token.IsDirty))
        {
            HandOver(message.Token, job);
            if (table[job].Mood == Mood.Hungry)
            {
                Ask(message.Token, job);
            }
        }
    }

    private void EatIfAble(int job)
    {
        if (table[job].Missing > 0)
        {
            return;
        }

        table[job].Mood = Mood.Eating;
        long earliest = machine.EarliestStart(job);
        if (earliest == machine.Now)
        {
            runnable.Enqueue(job);
        }
        else
        {
            machine.WakeAt(earliest, job);
        }
    }

    private void Ask(int token, int job)
    {
        table[job].Missing++;
        Send(token, job, carriesToken: false);
    }

    private void HandOver(int token, int job)
    {
        (Tokens[token].Holder, Tokens[token].IsDirty, Tokens[token].IsAskedFor) = (-1, false, false);
        Send(token, job, carriesToken: true);
    }

    private void Send(int token, int from, bool carriesToken)
    {
        post.Enqueue(new Message(machine.Now + latency, token, Tokens[token].OtherThan(from), carriesToken));
        machine.Messages++;
    }

    private struct Philosopher
    {
        public ulong Lot;
        public int FirstToken;
        public int Missing;
        public Mood Mood;
    }

    /// <summary>A token is on the linked lists of both its jobs. Its holder is −1 while it is in the post.</summary>
    private struct Token(int first, int second, int nextOfFirst, int nextOfSecond)
    {
        public int Holder;
        public bool IsDirty;
        public bool IsAskedFor;

        public readonly int NextOf(int job) => job == first ? nextOfFirst : nextOfSecond;

        public readonly int OtherThan(int job) => job == first ? second : first;
    }

    private readonly record struct Message(long Due, int Token, int To, bool CarriesToken);
}
