using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>The multiple contrast test for any dose-response (Bretz, Pinheiro and Branson 2005). It has value equality.</summary>
public sealed record ContrastTest
{
    internal ContrastTest(Arm[] arms, TestedContrast[] contrasts, double alpha, double criticalValue, double freedom)
    {
        Doses = new(Arm.DosesOf(arms));
        Factors = new(Arm.FactorsOf(arms));
        Contrasts = new(contrasts);
        PValue = contrasts.Min(contrast => contrast.PValue);
        Alpha = alpha;
        CriticalValue = criticalValue;
        DegreesOfFreedom = Results.IfFinite(freedom);
    }

    /// <summary>The doses of the groups that are compared.</summary>
    public Arr<double> Doses { get; }

    /// <summary>The values of the factors in each. A comparator is not among them.</summary>
    public Arr<FactorValues> Factors { get; }

    internal Arm[] Arms => Arm.At(Doses.ToArray(), Factors.ToArray());

    /// <summary>A contrast for each shape, in the study's order.</summary>
    public Arr<TestedContrast> Contrasts { get; }

    /// <summary>The least of their adjusted p-values.</summary>
    public double PValue { get; }

    /// <summary>The level: one-sided, unless the contrasts go both ways.</summary>
    public double Alpha { get; }

    /// <summary>The value that the largest t statistic must exceed.</summary>
    public double CriticalValue { get; }

    /// <summary>Those of the t statistics; none if the covariance is taken as known.</summary>
    public Option<double> DegreesOfFreedom { get; }

    /// <summary>Whether the test finds a dose-response.</summary>
    public bool IsSignificant => PValue <= Alpha;

    /// <summary>The side that is tested; null for both.</summary>
    internal TestDirection? Side { get; init; }
}

/// <summary>The contrast that is most powerful if one shape is true. It has value equality.</summary>
public sealed record TestedContrast
{
    internal TestedContrast(string name, double[] coefficients, Option<double> t, double pValue)
    {
        Name = name;
        Coefficients = new(coefficients);
        T = t;
        PValue = pValue;
    }

    /// <summary>The shape's name.</summary>
    public string Name { get; }

    /// <summary>One for each dose. Their squares sum to 1, unless the shape is flat at these doses and all are 0.</summary>
    public Arr<double> Coefficients { get; }

    /// <summary>The t statistic, positive where the data follow the shape; none if the shape is flat at these doses.</summary>
    public Option<double> T { get; }

    /// <summary>The one-sided p-value, adjusted for all the contrasts; 1 if there is no statistic.</summary>
    public double PValue { get; }
}
