namespace Pure.OptimalDesign.Notices;

/// <summary>Something that a reader should know before trusting a result. It has no value equality.</summary>
public sealed record Notice
{
    internal Notice(NoticeCode kind, string? key, Wording wording, params (string Name, double Value)[] figures)
    {
        Kind = kind;
        Key = key.AsOption();
        Wording = wording;
        Figures = figures.Where(figure => double.IsFinite(figure.Value)).ToDictionary().AsReadOnly();
    }

    internal Notice(NoticeCode kind, string? key, Phrase phrase, params (string Name, double Value)[] figures)
        : this(kind, key, Wording.Of(phrase), figures) { }

    /// <summary>Its kind, such as <c>on-bound</c>. A code never changes, and the manual lists them all.</summary>
    public string Code => Words.Spell(Kind);

    /// <summary>The key of the study that it concerns, such as <c>bounds.ed50</c>.</summary>
    public Option<string> Key { get; }

    /// <summary>The name of the design, the candidate or the column that it is about.</summary>
    public Option<string> Subject { get; internal init; }

    /// <summary>Its numbers, under the names that the manual lists with its code.</summary>
    public IReadOnlyDictionary<string, double> Figures { get; }

    /// <summary>The notice as a sentence, which a later release may reword.</summary>
    public string Text => Wording.ForLibrary;

    internal NoticeCode Kind { get; }

    internal Wording Wording { get; }

    /// <summary>The sentence on a page, in a saved result and on the terminal.</summary>
    internal string Printed => Wording.ForCommand;

    internal static Arr<string> Texts(Arr<Notice> notices) => new(Array.ConvertAll(notices.ToArray(), notice => notice.Text));

    internal Notice About(string subject) => this with { Subject = subject };
}
