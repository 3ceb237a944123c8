using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// Keeps answers about inputs for as long as those live. Whoever needs one that another is working out waits for it, and works it
/// out itself only if the other failed or was cancelled.
/// </summary>
internal sealed class Memo<TQuestion, TAnswer>
    where TQuestion : notnull
    where TAnswer : class
{
    private readonly ConditionalWeakTable<object, ConcurrentDictionary<TQuestion, StrongBox<TAnswer?>>> known = [];

    public TAnswer Once(object input, TQuestion question, Func<TAnswer> work)
    {
        StrongBox<TAnswer?> answer = known.GetOrCreateValue(input).GetOrAdd(question, _ => new());
        lock (answer)
        {
            return answer.Value ??= work();
        }
    }
}
