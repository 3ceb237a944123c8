namespace TreeSched.Core;

/// <summary>The list that <see cref="WorkloadException.Index"/> points into.</summary>
public enum WorkloadPart
{
    /// <summary>The workload as a whole; the index means nothing.</summary>
    Whole,

    /// <summary>The jobs, in the order in which they were added.</summary>
    Job,

    /// <summary>The extra conflicts, in the order in which they were added.</summary>
    Conflict,

    /// <summary>The steps of the cost function.</summary>
    CostStep,

    /// <summary>The flows of a packet network.</summary>
    Flow,
}

/// <summary>A workload breaks a rule of the model. The message gives the cause and the fix; the rest, the place.</summary>
public sealed class WorkloadException : Exception
{
    internal WorkloadException(WorkloadPart part, int index, string field, string message)
        : base(message) => (Part, Index, Field) = (part, index, field);

    /// <summary>The kind of item at fault.</summary>
    public WorkloadPart Part { get; }

    /// <summary>The position of the item at fault, from 0.</summary>
    public int Index { get; }

    /// <summary>The field at fault, named as in a scenario file.</summary>
    public string Field { get; }

    internal static WorkloadException ObjectiveTooLarge() =>
        new(WorkloadPart.Whole, 0, "length", "the objective passes 2^63; use a coarser tick or smaller weights");

    internal static WorkloadException TimeTooLarge() =>
        new(WorkloadPart.Whole, 0, "length", "the schedule passes tick 2^62; use a coarser tick");

    internal static void RequireRange(WorkloadPart part, int index, string field, long value, long least, long most)
    {
        if (value < least || value > most)
        {
            throw OutOfRange(part, index, field, value, least, most);
        }
    }

    private static WorkloadException OutOfRange(
        WorkloadPart part,
        int index,
        string field,
        long value,
        long least,
        long most
    )
    {
        string fault =
            value > most ? "too large"
            : value < 0 ? "negative"
            : "too small";
        return new(part, index, field, $"{field} {value} is {fault}; use a whole number from {least} to {most:N0}");
    }
}
