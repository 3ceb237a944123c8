namespace TreeSched.Scenarios;

/// <summary>Notes that say how many things were merged, skipped or assumed.</summary>
internal static class CountedNotes
{
    /// <summary>Adds the sentence, with "3 spans" in place of {0}, unless the count is zero.</summary>
    public static void NoteCount(this Import import, long count, string noun, string sentence)
    {
        if (count > 0)
        {
            import.Note(sentence.Replace("{0}", Excerpt.Count(count, noun), StringComparison.Ordinal));
        }
    }
}
