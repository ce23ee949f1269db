using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>A result as a reader meets it, in no particular medium. All its text is plain: each renderer escapes it.</summary>
/// <param name="Kind">What sort of result it is, such as "Optimal design".</param>
/// <param name="Study">The study behind it, which gives the title and ends the page; or null.</param>
/// <param name="Blocks">Its parts, in reading order.</param>
internal sealed record Document(string Kind, Study? Study, IReadOnlyList<Block> Blocks)
{
    /// <summary>What a page ends with, after the study. Text and CSV leave it out.</summary>
    public OnPage Closing { get; init; } = new(() => []);

    public string Title => string.IsNullOrWhiteSpace(Study?.Title) ? Kind : $"{Kind}: {Study.Title}";
}

/// <summary>One part of a document.</summary>
internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text, Tone Tone = Tone.Plain) : Block;

/// <summary>A drawing, as SVG that can stand inside a page.</summary>
internal sealed record Figure(string Svg, string Caption) : Block;

/// <summary>Parts that only a page shows. They are drawn on demand, so text and CSV never pay for a figure.</summary>
internal sealed record OnPage(Func<IEnumerable<Block>> Draw) : Block;

/// <summary>How much a paragraph stands out.</summary>
internal enum Tone
{
    Plain,
    Answer,
    Warning,
}
