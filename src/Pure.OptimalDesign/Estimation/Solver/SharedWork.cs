namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>Work that several items can share.</summary>
internal static class SharedWork
{
    /// <summary>For each item, what is made of its part: once for all the items that have the very same part. Null for no part.</summary>
    public static TMade?[] Among<TItem, TPart, TMade>(TItem[] items, Func<TItem, TPart?> part, Func<TPart, TMade> make)
        where TPart : class
        where TMade : class
    {
        var made = new TMade?[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            if (part(items[i]) is not { } own)
                continue;
            var first = Array.FindIndex(items, item => ReferenceEquals(part(item), own));
            made[i] = made[first] ?? make(own);
        }

        return made;
    }
}
