using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Cases;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Tests.Verification;

[Trait("Requirement", "R32")]
public class QualificationTests
{
    /// <summary>The built-in cases, each computed once and then remembered.</summary>
    private static readonly Lazy<ReferenceCase[]> Computed = new(() => Array.ConvertAll(Qualification.Cases, one =>
        {
            var result = one.Compute(new());
            return one with { Compute = _ => result };
        }));

    [Fact]
    public void Every_built_in_case_passes() => AssertPassed(Qualification.Judge(Computed.Value, new()));

    [Fact]
    public void Every_check_has_a_source_and_a_name_of_its_own()
    {
        var checks = Qualification.Judge(Computed.Value, new());
        Assert.All(checks, check => Assert.NotEmpty(check.Source));
        Assert.Distinct(checks.Select(check => check.Name));
    }

    [Fact]
    public void Any_one_wrong_reference_value_fails_its_check_and_no_other()
    {
        foreach (var one in Computed.Value)
        {
            var right = one.Compute(new()).Ok();
            for (var i = 0; i < right.Length; i++)
            {
                Comparison[] altered = [.. right[..i], Wrong(right[i]), .. right[(i + 1)..]];
                var checks = Qualification.Judge([one with { Compute = _ => altered }], new());
                Assert.Equal($"{one.Name}: {right[i].Quantity}", Assert.Single(checks, check => !check.Passed).Name);
            }
        }
    }

    [Fact]
    public void A_misprinted_dose_of_the_paper_is_caught()
    {
        var misprinted = PaperProblem.A with { Doses = [0, 0.819, 1.165, 2.669, 8] };
        var failed = Assert.Single(Qualification.Judge([PublishedCases.Paper(misprinted)], new()), check => !check.Passed);
        Assert.Equal(("The paper's design A: dose 3", "1.165"), (failed.Name, failed.Expected));
        Assert.StartsWith("1.6648", failed.Obtained, StringComparison.Ordinal);
    }

    [Fact]
    public void A_case_that_is_refused_fails_with_the_cause()
    {
        var refused = PublishedCases.Paper(
            PaperProblem.A with
            {
                Setting = PaperProblem.A.Setting with { DoseRange = new(8, 0) },
            }
        );
        var check = Assert.Single(Qualification.Judge([refused], new()));
        Assert.False(check.Passed);
        Assert.Contains("reversed", check.Obtained, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_number_agrees_with_nothing() =>
        Assert.All(Enum.GetValues<Agreement>(), agreement =>
            Assert.False(new Comparison("value", 1, double.NaN, agreement, 1).Judge("case", "source").Passed)
        );

    [Fact]
    public void The_cases_can_be_cancelled() =>
        Assert.Equal(Errors.Cancelled, (Error)Qualification.Run(new() { Cancellation = new(canceled: true) }));

    internal static void AssertPassed(Check[] checks)
    {
        Assert.NotEmpty(checks);
        Assert.True(Array.TrueForAll(checks, check => check.Passed), string.Join('\n', checks.Where(check => !check.Passed)));
    }

    /// <summary>A reference value just beyond the reach of the tolerance.</summary>
    private static Comparison Wrong(Comparison right) =>
        right with
        {
            Expected = right.Agreement switch
            {
                Agreement.Relative => right.Expected * (1 + (3 * right.Tolerance)),
                Agreement.Absolute => right.Expected + (3 * right.Tolerance),
                Agreement.AtMost => Math.BitDecrement(right.Obtained),
                Agreement.Exact => Math.BitIncrement(right.Expected),
                _ => 0,
            },
        };
}
