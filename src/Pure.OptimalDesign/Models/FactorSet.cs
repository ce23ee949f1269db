using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>A study's factors and its comparator: the variables that they give the formulas, and which arms are one and the same.</summary>
internal sealed record FactorSet
{
    /// <summary>The parameter that is the comparator's mean, on the scale of the curve.</summary>
    public const string ComparatorMean = "comparator_mean";

    /// <param name="all">The factors, without the comparator.</param>
    /// <param name="comparator">The comparator's name, or null.</param>
    /// <param name="where">Where the target is read.</param>
    public FactorSet(Dimension[] all, string? comparator, FactorValues where)
    {
        All = all;
        Comparator = comparator;
        var first = comparator is null ? FactorValues.None : FactorValues.None.With(FactorValues.Comparator, 0);
        Reference = all.Aggregate(first, (values, factor) => values.With(factor.ValueAt(factor.Range.Low)));
        Held = Reference.With(where);
        Variables = [.. all.SelectMany(VariablesOf), .. first.All.Select(value => new FactorVariable(value.Factor, value))];
    }

    public static FactorSet None { get; } = new([], comparator: null, FactorValues.None);

    public Dimension[] All { get; }

    public string? Comparator { get; }

    /// <summary>Each factor at its first level, or at the low end of its range.</summary>
    public FactorValues Reference { get; }

    /// <summary>The values at which the target is read. A formula takes them for an arm that is only a dose.</summary>
    public FactorValues Held { get; }

    public FactorVariable[] Variables { get; }

    /// <summary>The dose that is written for the comparator; null if the study gives no doses.</summary>
    public double? LowestDose { get; init; }

    /// <summary>Every curve of the study, and any variance formula.</summary>
    public ArmProbe[] Probes { get; init; } = [];

    public bool IsEmpty => Variables.Length == 0;

    /// <summary>The factors that have several values, and that some formula depends on.</summary>
    public Dimension[] Varying => Array.FindAll(All, Varies);

    /// <summary>What a message calls an arm.</summary>
    public string Noun => IsEmpty ? "dose" : "arm";

    /// <summary>The name of a level's indicator. No formula can spell it, so two factors may share a word.</summary>
    public static string IndicatorOf(FactorValue level) => $"{level.Factor}={level.Word ?? Words.Number(level.Number, 17)}";

    /// <summary>The curve with a mean of its own in the comparator's arm, even where it is infinite at that arm's dose.</summary>
    public Formula WithComparator(Formula curve)
    {
        var indicator = new Formula.Name(FactorValues.Comparator);
        return Comparator is null
            ? curve
            : new Formula.Binary(Formula.Binary.LimitProduct, Formula.One - indicator, curve)
                + (indicator * new Formula.Name(ComparatorMean));
    }

    public Dimension? Named(string factor) => Array.Find(All, one => one.Factor == factor);

    public FactorVariable? Variable(string name)
    {
        foreach (var variable in Variables)
        {
            if (variable.Name == name)
                return variable;
        }

        return null;
    }

    public Arm ComparatorAt(double lowestDose) => new(LowestDose ?? lowestDose, Reference.With(FactorValues.Comparator, 1));

    /// <summary>A formula in the dose alone, with these values for the factors.</summary>
    public Formula Along(Formula formula, FactorValues values) =>
        IsEmpty
            ? formula
            : formula
                .Replace(name => Variable(name) is { } variable ? new Formula.Number(variable.At(new(0, values))) : null)
                .Folded();

    /// <summary>The one way to write an arm: with every factor, and at the reference for each that makes no difference there.</summary>
    public Arm Standard(Arm arm)
    {
        if (IsEmpty)
            return arm;
        if (arm.IsComparator)
            return ComparatorAt(arm.Dose);
        var standard = arm.Factors.All.Length == Reference.All.Length ? arm : arm with { Factors = Reference.With(arm.Factors) };
        foreach (var factor in All)
        {
            if (factor.Of(standard) != factor.Range.Low && IsIdle(factor, standard))
                standard = factor.Moved(standard, factor.Range.Low);
        }

        return standard;
    }

    /// <summary>Whether no curve changes with a factor in this arm, as with the regimen of placebo.</summary>
    public bool IsIdle(Dimension factor, Arm arm)
    {
        if (arm.IsComparator || !Varies(factor))
            return true;

        // Alone beside the dose, a factor can drop out of a formula only where the dose does.
        if (All.Length == 1 && arm.Dose != 0 && arm.Dose != LowestDose)
            return false;
        return Array.TrueForAll(Probes, probe => probe.IsSameAlong(factor, arm));
    }

    /// <summary>What is wrong with some values, and the factor at fault; null if nothing is.</summary>
    /// <param name="values">They need not name every factor.</param>
    /// <param name="mayLeaveRange">Whether any number will do for a range, as in data.</param>
    public FactorFault? Fault(FactorValues values, bool mayLeaveRange = false) =>
        values.All.Select(value => Fault(value, mayLeaveRange)).FirstOrDefault(fault => fault is not null);

    /// <summary>The same for an arm, which must name each factor that makes a difference to it.</summary>
    public FactorFault? Fault(Arm arm, bool mayLeaveRange = false)
    {
        if (Fault(arm.Factors, mayLeaveRange) is { } unknown)
            return unknown;
        return Array.Find(All, factor => double.IsNaN(factor.Of(arm)) && !IsIdle(factor, Standard(arm))) is { } lacking
            ? new(lacking.Factor!, $"{arm.Text} needs a value of the factor {Words.Quote(lacking.Factor!)}; {lacking.Choices}")
            : null;
    }

    /// <summary>A caller's arms in their standard form, or the first fault among them. They may lie outside a range.</summary>
    public Either<Error, Arm[]> Checked(Arm[] arms, string key)
    {
        if (IsEmpty && !Arm.AnyHasFactors(arms))
            return arms;
        return arms.Select(arm => Fault(arm, mayLeaveRange: true)).FirstOrDefault(fault => fault is not null) is { } first
            ? new Problem(key, first.Cause)
            : Array.ConvertAll(arms, Standard);
    }

    private FactorFault? Fault(FactorValue value, bool mayLeaveRange)
    {
        var name = value.Factor;
        if (name == FactorValues.Comparator && Comparator is not null)
            return value is { Word: null, Number: 0 or 1 }
                ? null
                : new(name, $"the factor \"comparator\" is 0 or 1, not {Words.Quote(value.Text)}");
        if (Named(name) is not { } factor)
            return new(name, $"the study has no factor {Words.Quote(name)}; {Words.Suggest(name, Reference.Names.ToArray())}");
        var isKnown = mayLeaveRange && factor.IsContinuous ? double.IsFinite(factor.Of(value)) : factor.Allows(factor.Of(value));
        return isKnown
            ? null
            : new(name, $"the factor {Words.Quote(name)} has no value {Words.Quote(value.Text)}; {factor.Choices}");
    }

    private bool Varies(Dimension factor) => factor.Range.Width > 0 && Array.Exists(Probes, probe => probe.Reads(factor));

    private IEnumerable<FactorVariable> VariablesOf(Dimension factor)
    {
        var held = Held.Find(factor.Factor!)!;
        FactorValue[] levels = factor.Levels is { Length: <= Limits.NamedLevels } few
            ? Array.ConvertAll(few, factor.ValueAt)
            : [];
        var own = factor.Categories is null
            ? [new(factor.Factor!, held)]
            : levels.Select(level => new FactorVariable(level.Word!, held, level));
        return own.Concat(levels.Select(level => new FactorVariable(IndicatorOf(level), held, level)));
    }
}

/// <summary>Why an arm is none of a study's.</summary>
internal sealed record FactorFault(string Factor, string Cause);
