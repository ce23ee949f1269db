using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Random parts of a study.</summary>
internal static class Draw
{
    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Positive weights that sum to 1.</summary>
    public static double[] Shares(this Random random, int count)
    {
        double[] masses = [.. Enumerable.Range(0, count).Select(_ => random.Between(0.1, 1))];
        return [.. masses.Select(mass => mass / masses.Sum())];
    }

    /// <summary>From one to five different subsets of the optional parameters, with weights.</summary>
    public static Candidate[] Candidates(this Random random, string[] optional)
    {
        int[] masks = [.. Enumerable.Range(0, 1 << optional.Length).OrderBy(_ => random.Next()).Take(random.Next(1, 6))];
        var weights = random.Shares(masks.Length);
        return
        [
            .. masks.Select((mask, s) => new Candidate($"S{mask}", optional.Where((_, k) => ((mask >> k) & 1) == 1), weights[s])),
        ];
    }

    /// <summary>A smooth formula in these names, with a moderate value for moderate arguments. It may call any function.</summary>
    public static string Formula(this Random random, int depth, params string[] names)
    {
        if (depth == 0)
            return random.Next(5) == 0 ? random.Pick("0.5", "2", "1.25") : random.Pick(names);
        var (a, b) = (random.Formula(depth - 1, names), random.Formula(random.Next(depth), names));
        return random.Pick(
            $"({a} + {b})",
            $"({a} - {b})",
            $"({a} * {b})",
            $"({a} / (1 + ({b})^2))",
            $"(-{a})",
            $"sin({a})^3",
            $"(2 + cos({a}))^-2",
            $"(1.5 + sin({a}))^cos({b})",
            $"exp(sin({a}))",
            $"expm1(cos({a}))",
            $"log(1 + ({a})^2)",
            $"log2(2 + sin({a}))",
            $"log10(2 + cos({a}))",
            $"log1p(({a})**2)",
            $"sqrt(1 + ({a})^2)",
            $"abs(sin({a}) - 2)",
            $"tan(sin({a}))",
            $"asin(sin({a}) / 2)",
            $"acos(cos({a}) / 2)",
            $"atan({a})",
            $"sinh(sin({a}))",
            $"cosh(cos({a}))",
            $"tanh({a})",
            $"plogis({a})",
            $"pnorm({a})"
        );
    }
}
