using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Reports.Documents;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What stands beside a study while it is edited: its power, its size and its curves.</summary>
internal static class OutlookPage
{
    public static Block[] Of(Outlook outlook)
    {
        var study = outlook.Study;
        var strongest = outlook.Powers.MaxBy(one => one.Power.Under(study.Test!));
        var arms = strongest?.Power.Counts.Arms ?? study.ListedOrEqual.FirstOrDefault()?.Design.Arms ?? [];
        string[] sentences =
        [
            strongest is null
                ? ""
                : $"The design {Words.Quote(strongest.Name)} has {study.CountOfSubjects(study.NewSubjects)}.{TestText.OfDesign(study, strongest.Power)}",
            outlook.Size is { } size ? SizePage.Answer(size) : "",
        ];
        return
        [
            new KeyFigures([.. Key(outlook, strongest)]),
            .. Parts.Notices(new(outlook.Notices)),
            TeamSections.Curves(study, arms, strongest?.Power),
            .. TeamSections.Implied(study),
            .. sentences.Where(sentence => sentence.Length > 0).Select(sentence => new Paragraph(sentence)),
        ];
    }

    private static IEnumerable<KeyFigure> Key(Outlook outlook, NamedPower? strongest)
    {
        var study = outlook.Study;
        if (strongest is not null)
            yield return TestText.KeyFigure(study, strongest.Power, $" with {study.CountOfSubjects(study.NewSubjects)}");
        if (outlook.Size is not { } size)
            yield break;
        var needed = size.Smallest is { Adopted: not null } best ? Words.Count(SizePage.ToRandomise(size, best).Sum()) : "None";
        yield return new(needed, $"{study.SubjectsHeader()} to randomise for {Words.Number(100 * study.Test!.Power!.Value)}%");
    }
}
