namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>
/// Which keys of a saved result are compared with the one that is built again: all that either has, but for those named here.
/// A key is named by its path with the positions left out, as in <c>cells[].mse</c>.
/// </summary>
internal sealed record KeyScope
{
    /// <summary>The keys that are no claims.</summary>
    public string[] Exempt { get; init; } = [];

    /// <summary>The keys that are compared only if the saved result has them.</summary>
    public string[] Optional { get; init; } = [];

    /// <summary>
    /// The keys at the top that only some results have. Any other key there that we do not write is the envelope's, a
    /// user's note or a later release's.
    /// </summary>
    public string[] Sections { get; init; } = [];

    /// <summary>A key with the positions in its lists left out.</summary>
    public static string PathOf(string key)
    {
        var steps = key.Split('[');
        return string.Concat(steps.Select((step, i) => i == 0 ? step : $"[{step.AsSpan().TrimStart("0123456789")}"));
    }

    /// <summary>The names to compare in two tables.</summary>
    /// <param name="key">The key of the tables; empty at the top.</param>
    /// <param name="saved">The saved table.</param>
    /// <param name="fresh">The table that is built again.</param>
    public IEnumerable<string> Keys(string key, Statement saved, Statement fresh)
    {
        var prefix = key.Length == 0 ? "" : $"{PathOf(key)}.";
        var expected = fresh.Table!.Keys.Where(name => !Optional.Contains(prefix + name) || saved.Table!.ContainsKey(name));
        var stated = saved.Table!.Keys.Where(name => key.Length > 0 || Sections.Contains(name));
        return expected.Union(stated).Where(name => !Exempt.Contains(prefix + name));
    }
}
