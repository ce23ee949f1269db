using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>The tail of this prior puts ed50 hundreds of times above the top dose.</summary>
[Trait("Requirement", "R77")]
public class StallTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(25)]
    public void A_search_that_rounding_stalls_goes_on_to_its_condition(int top)
    {
        var result = StudyOf(top, "model.curve = 'emax'").Optimized();
        Assert.Equal(StopReason.ConditionMet, result.StopReason);
        Expect.Verifies(ResultFile.ToJson(result));
    }

    [Fact]
    public void If_it_cannot_the_refusal_names_the_atom_that_loses_the_digits() =>
        Assert.Matches(
            "^prior: at .*ed50 = 6087.* the information is nearly singular.* Narrow the prior",
            ModelAveraging
                .Optimize(StudyOf(8, "model.curve = 'sigmoid-emax'\noptional.h = { fixed_at = 1, deviation = 0.3 }"))
                .Messages()
        );

    private static Study StudyOf(int top, string keys) =>
        StudyFile
            .Parse(
                $$"""
                {{keys}}
                n = 200
                model.variance = 1
                doses.range = [0, {{top}}]
                target = { kind = "ed", alpha = 0.5 }
                prior = { e0 = 0, emax = 1, ed50.lognormal = [3, 2] }
                """
            )
            .Ok();
}
