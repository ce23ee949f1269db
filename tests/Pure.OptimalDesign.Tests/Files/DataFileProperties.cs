using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R28")]
[Trait("Requirement", "R36")]
public sealed class DataFileProperties
{
    [Seeded(3_000, Arbitrary = [typeof(DataFileProperties)])]
    public void A_random_data_set_in_any_accepted_layout_reads_back_whole(WrittenData written)
    {
        var data = DataFile.Parse(written.Bytes, "data", DataFileTests.Model(written.Family), written.Selection).Ok();
        var arms = written.Arms.OrderBy(arm => arm.Dose).ToArray();
        Assert.Equal(arms.Select(arm => arm.Dose), data.Groups.Doses);
        Assert.Equal(arms.Select(arm => (double)arm.Responses.Length), data.Groups.Sizes);
        Assert.Equal(written.Missing, data.Missing);
        Assert.Equal(written.DataRows, data.Source.Present().Rows);
        for (var i = 0; i < arms.Length; i++)
        {
            var mean = arms[i].Responses.Average();
            var squares = arms[i].Responses.Sum(y => (y - mean) * (y - mean));
            Assert.Equal(mean, data.Groups.Means[i], 1e-10);
            if (written.Family == ResponseFamily.Normal)
                Assert.Equal(squares, data.Groups.Squares[i], 1e-10 * (1 + squares));
        }
    }

    public static Arbitrary<WrittenData> Files() =>
        Arb.From(
            from family in Gen.Elements(ResponseFamily.Normal, ResponseFamily.Binomial, ResponseFamily.Poisson)
            from count in Gen.Choose(1, 7)
            from arms in Arms(family).ArrayOf(count)
            from rows in Gen.Elements(Enum.GetValues<RowKind>())
            from medium in Gen.Elements(Enum.GetValues<Medium>())
            from habits in Gen.SubListOf(Enum.GetValues<Habit>())
            let written = new WrittenData(family, [.. arms.DistinctBy(arm => arm.Dose)], rows, medium, [.. habits])
            where !LooksLikeSubjects(written)
            select written,
            written => Simpler(written).Where(simpler => !LooksLikeSubjects(simpler))
        );

    /// <summary>Totals of 1, 2, 3 … beside counts of 0 and 1 read as the numbers of subjects, as the manual says.</summary>
    private static bool LooksLikeSubjects(WrittenData written) =>
        written is { Family: ResponseFamily.Binomial, Rows: RowKind.Summaries, Arms.Length: > 1 }
        && written.Arms.All(arm => arm.Responses.Sum() <= 1)
        && written.Arms.Select(arm => arm.Responses.Length).Order().SequenceEqual(Enumerable.Range(1, written.Arms.Length));

    private static Gen<Arm> Arms(ResponseFamily family)
    {
        var response = family switch
        {
            ResponseFamily.Normal => Gen.Choose(-99_999, 99_999).Select(thousandths => thousandths / 1e3),
            ResponseFamily.Binomial => Gen.Elements(0.0, 1.0),
            _ => Gen.Choose(0, 40).Select(count => (double)count),
        };
        var doses = Gen.OneOf(Gen.Elements(0.0, 1, 2, 3, 1e-9, 1_000), Gen.Choose(1, 4_000).Select(eighths => eighths / 8.0));
        return (
            from dose in doses
            from size in Gen.Choose(1, 6)
            from responses in response.ArrayOf(size)
            select new Arm(dose, responses)
        );
    }

    /// <summary>One step simpler: a habit, an arm or a response less, a plainer form, or rounder numbers.</summary>
    private static IEnumerable<WrittenData> Simpler(WrittenData written)
    {
        foreach (var habit in written.Habits)
            yield return written with
            {
                Habits = [.. written.Habits.Except([habit])],
            };
        if (written.Medium != default)
            yield return written with
            {
                Medium = default,
            };
        if (written.Rows != default)
            yield return written with
            {
                Rows = default,
            };
        foreach (var arm in written.Arms)
        {
            WrittenData With(params Arm[] instead) =>
                written with
                {
                    Arms = [.. written.Arms.SelectMany(one => one == arm ? instead : [one])],
                };
            if (written.Arms.Length > 1)
                yield return With();
            if (arm.Responses.Length > 1)
                yield return With(arm with { Responses = arm.Responses[1..] });
            if (!Array.TrueForAll(arm.Responses, double.IsInteger))
                yield return With(arm with { Responses = Array.ConvertAll(arm.Responses, Math.Round) });
        }
    }
}
