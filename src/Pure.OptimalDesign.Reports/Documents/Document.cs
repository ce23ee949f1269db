using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>A result as a reader meets it, in no particular medium. All its text is plain: each renderer escapes it.</summary>
/// <param name="Kind">What sort of result it is, such as "Optimal design".</param>
/// <param name="Study">The study behind it, which gives the title and ends the page; or null.</param>
/// <param name="Blocks">Its parts, in reading order.</param>
internal sealed record Document(string Kind, Study? Study, IReadOnlyList<Block> Blocks)
{
    /// <summary>Its parts, with those of each <see cref="Details"/> in its place.</summary>
    public IEnumerable<Block> Whole => Blocks.SelectMany(block => block is Details details ? details.Blocks : [block]);

    /// <summary>The document without its details, and with a word on how to get them.</summary>
    public Document Brief(string more) =>
        this with
        {
            Blocks = [.. Blocks.Where(block => block is not Details), new Paragraph(more)],
        };

    public string Title => string.IsNullOrWhiteSpace(Study?.Title) ? Kind : $"{Kind}: {Study.Title}";
}

/// <summary>One part of a document.</summary>
internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text, Tone Tone = Tone.Plain) : Block;

/// <summary>A drawing, as SVG that can stand inside a page.</summary>
internal sealed record Figure(string Svg, string Caption) : Block;

/// <summary>A few numbers in large type, which repeat the answer. Only the app has them.</summary>
internal sealed record KeyFigures(IReadOnlyList<KeyFigure> All) : Block;

internal sealed record KeyFigure(string Value, string Meaning);

/// <summary>Parts that only a page shows. They are drawn on demand, so text and CSV never pay for a figure.</summary>
internal sealed record OnPage(Func<IEnumerable<Block>> Draw) : Block;

/// <summary>Parts that the short answer on a terminal leaves out.</summary>
internal sealed record Details(IReadOnlyList<Block> Blocks) : Block;

/// <summary>Where a page ends its part for the team, and begins that for the statistician.</summary>
internal sealed record Divide : Block;

/// <summary>How much a paragraph stands out.</summary>
internal enum Tone
{
    Plain,
    Answer,
    Warning,
}
