using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>The keys of <c>[test]</c>, in both directions.</summary>
internal static class TestKeys
{
    public static TestSettings? Read(Field test) =>
        !test.IsPresent
            ? null
            : new()
            {
                Alpha = test.WithKeys("alpha", "power", "over", "direction")["alpha"].Number() ?? new TestSettings().Alpha,
                Power = test["power"].Number(),
                Over = test["over"].Choice<PowerOver>() ?? default,
                Direction = test["direction"].Choice<TestDirection>(),
            };

    public static JsonObject? Write(TestSettings? test) =>
        test is null
            ? null
            : new JsonObject
            {
                ["alpha"] = test.Alpha,
                ["power"] = test.Power,
                ["over"] = Words.Spell(test.Over),
                ["direction"] = test.Direction is { } direction ? Words.Spell(direction) : null,
            }.Present();
}
