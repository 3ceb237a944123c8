namespace TreeSched.Core;

/// <summary>A policy that is another program. Whether it interrupts is known only once it has begun.</summary>
internal interface IOutsidePolicy : IPolicy
{
    /// <summary>Ends the program, whatever became of the run. It may come while another call waits for a reply.</summary>
    void End();
}
