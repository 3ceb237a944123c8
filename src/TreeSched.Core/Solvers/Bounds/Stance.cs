using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>How a node meets one neighbour in <see cref="BlockerBound"/>, and where that puts its cost in its row of the table.</summary>
internal static class Stance
{
    /// <summary>No conflict lifts it above its release plus its length.</summary>
    public const int Source = 0;

    /// <summary>It is no source, and none of its other blockers is.</summary>
    public const int Open = 1;

    /// <summary>It is no source, but its blocker in slot (stance − Blocked) is.</summary>
    public const int Blocked = 2;

    public const int Count = Blocked + Blockers.PerNode;

    /// <summary>A node's row holds its subtree's least cost for each way of meeting its parent: see <see cref="Later"/> and <see cref="Earlier"/>.</summary>
    public const int RowSize = 4 * Count;

    /// <summary>A node's state is the set of its blockers that are sources, or this if it is one itself.</summary>
    public const int IsSource = 1 << Blockers.PerNode;

    /// <summary>The entry in which the node finishes after its parent.</summary>
    public static int Later(int parentStance, bool source) => (2 * parentStance) + (source ? 1 : 0);

    /// <summary>The entry in which the node finishes before its parent.</summary>
    public static int Earlier(int stance, bool parentIsSource) =>
        (2 * Count) + (2 * stance) + (parentIsSource ? 1 : 0);

    /// <summary>Toward the neighbour with this bit, the first other blocker that is a source decides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Toward(int state, int bit) =>
        state == IsSource ? Source
        : (state & ~bit) is > 0 and int others ? Blocked + BitOperations.TrailingZeroCount(others)
        : Open;

    /// <summary>What a state lets the neighbour with this bit be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (bool MaySource, bool MayOther) RolesOf(int state, int bit) =>
        state != IsSource && bit > 0 ? ((state & bit) != 0, (state & bit) == 0) : (true, true);
}
