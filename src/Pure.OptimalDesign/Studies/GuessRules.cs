using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace Pure.OptimalDesign.Studies;

/// <summary>Finds the shape of a catalogue curve that meets its guesses, or says what the curve could meet.</summary>
internal sealed class GuessRules(string name, Formula curve, ShapeFamily family, Interval range)
{
    private const string Key = "guess";

    /// <summary>Of a coordinate, and of a share.</summary>
    private const double Accuracy = 1e-12;

    /// <summary>The steepnesses that are tried for a second guess. Neighbours differ by 5% to 9%.</summary>
    private const int Steps = 100;

    private string Subject => $"the {name} curve";

    /// <summary>The parameters of the shape.</summary>
    public static Either<Error, Values> Solve(Guess[] guesses, StudyFormulas formulas, Interval range)
    {
        if (formulas.Known is not { Name: var name })
            return new Problem(Key, $"needs a catalogue curve, one of {Words.List(Catalogue.Names)}; give a formula a prior");
        if (ShapeFamily.Of(name, range, formulas.CurveConstants) is not { } family)
            return guesses.Length == 0
                ? new Values()
                : new Problem(Key, $"the {name} curve has only one shape, so it can meet no guess; write guess = []");
        var rules = new GuessRules(name, formulas.Shape!, family, range);

        // A peak fixes the location exactly, so it goes first.
        Guess[] ordered = [.. guesses.OrderBy(guess => guess.Share < 1).ThenBy(guess => guess.Dose)];
        return Problem
            .Unless(guesses.SelectMany((guess, i) => rules.Check(guess, $"{Key}[{i}]")), () => ordered)
            .Bind(rules.Solve)
            .Map(values => values.ToDictionary(entry => entry.Key, entry => Settling.Of(entry.Value)));
    }

    /// <summary>The prior of a curve with these parameters of its shape. [effect] rescales the others.</summary>
    public static Dictionary<string, Marginal> PriorOf(ResponseModel model, Values shape) =>
        model
            .Names.Except([FactorSet.ComparatorMean])
            .ToDictionary(name => name, name => Marginal.Point(ValueOf(model.StemOf(name), shape)));

    private static double ValueOf(string name, Values shape) => shape.GetValueOrDefault(name, name == "e0" ? 0 : 1);

    private static string Percent(double share) => $"{Words.Number(100 * Math.Round(share, 3), 3)}%";

    /// <summary>Where a function that is below a share at one end, and above it at the other, has that share; null if it is not.</summary>
    private static double? Root(Func<double, double> shareAt, double share, Interval within)
    {
        var (atLow, atHigh) = (shareAt(within.Low) - share, shareAt(within.High) - share);
        if (Math.Abs(atLow) <= Accuracy || Math.Abs(atHigh) <= Accuracy)
            return Math.Abs(atLow) <= Accuracy ? within.Low : within.High;
        if (!(atLow * atHigh < 0))
            return null;
        Brent.TryFindRoot(at => shareAt(at) - share, within.Low, within.High, Accuracy, 200, out var root);
        return root;
    }

    private IEnumerable<Problem> Check(Guess guess, string key)
    {
        if (!(guess.Dose > range.Low && guess.Dose <= range.High))
            yield return new(
                $"{key}.dose",
                $"must be above {Words.Number(range.Low)} and at most {Words.Number(range.High)}, not {Words.Number(guess.Dose)}"
            );
        else if (!(guess.Share > 0 && guess.Share <= 1))
            yield return new(
                $"{key}.share",
                $"must be above 0 and at most 1, as 0.5 is for half of the effect, not {Words.Number(guess.Share)}"
            );
        else if (family.Peak is null && guess.Dose == range.High)
            yield return new($"{key}.dose", $"{Subject} always has its whole effect at the top dose; guess at a lower one");
        else if (family.Peak is null && guess.Share == 1)
            yield return new(
                $"{key}.share",
                $"{Subject} has no peak; for a plateau write 0.9 or 0.95, and for a peak take \"quadratic\" or \"beta\""
            );
    }

    private Either<Error, Values> Solve(Guess[] guesses) =>
        (family.Guesses, guesses) switch
        {
            (1, [var only]) => Meeting(only, steepness: 1) ?? (Either<Error, Values>)Unmet(only),
            (2, [var first, var second]) when first.Dose == second.Dose => new Problem(
                Key,
                "the two guesses need different doses"
            ),
            (2, [var first, var second]) => MeetingBoth(first, second)
                ?? (Either<Error, Values>)Unmet(first, second.Dose, second.Share),
            _ => new Problem(
                Key,
                $"{Subject} needs {(family.Guesses == 1 ? "1 guess" : "2 guesses")}, one for each parameter of its shape, and has {guesses.Length}; {Advice(guesses)}"
            ),
        };

    /// <summary>What one more guess could be, halfway to the top dose or else halfway down.</summary>
    private string Advice(Guess[] guesses)
    {
        var middle = range.Low + (range.Width / 2);
        return guesses switch
        {
            _ when guesses.Length > family.Guesses => "for several shapes, list the curve again under another name",
            [var first] => Reach(first, first.Dose < range.High ? (first.Dose + range.High) / 2 : middle),
            _ when family.Guesses == 1 => Reach(new(middle, 0)),
            _ => "give a low share at one dose, and a high share at a higher one",
        };
    }

    private Problem Unmet(Guess guess) =>
        new(
            Key,
            $"{Subject} cannot have {Percent(guess.Share)} of its largest effect at dose {Words.Number(guess.Dose)}; {Reach(guess)}{family.Limit}"
        );

    private Problem Unmet(Guess first, double dose, double share) =>
        new(
            Key,
            $"{Subject} cannot have {Percent(share)} of its largest effect at dose {Words.Number(dose)}; {Reach(first, dose)}"
        );

    private string Reach(Guess guess)
    {
        var (low, high) = family.Locations(guess, 1);
        return Reach(guess.Dose, [ShareAt(guess.Dose, family.At(low, 1)), ShareAt(guess.Dose, family.At(high, 1))]);
    }

    private string Reach(Guess first, double dose) =>
        $"with {Percent(first.Share)} at dose {Words.Number(first.Dose)}, "
        + Reach(dose, Array.ConvertAll(Steepnesses(first), steepness => SecondShare(first, dose, steepness)));

    private string Reach(double dose, double[] shares) =>
        Array.FindAll(shares, double.IsFinite) is [_, ..] finite
            ? $"at dose {Words.Number(dose)} it can have a share between {Percent(Math.Max(0, finite.Min()))} and {Percent(finite.Max())}"
            : $"it has no shape within {range.Text}";

    /// <summary>(f(dose) − f(a)) / (f(peak) − f(a)).</summary>
    private double ShareAt(double dose, Values shape)
    {
        double Height(double x) => Dual.Evaluate(curve, one => one == Formula.Dose ? x : ValueOf(one, shape)).Value;
        var peak = Math.Min(family.Peak?.Invoke(shape) ?? range.High, range.High);
        var baseline = Height(range.Low);
        return (Height(dose) - baseline) / (Height(peak) - baseline);
    }

    private Values? Meeting(Guess guess, double steepness) =>
        Root(location => ShareAt(guess.Dose, family.At(location, steepness)), guess.Share, family.Locations(guess, steepness))
            is { } found
            ? family.At(found, steepness)
            : null;

    /// <summary>The share at a dose of the shape that meets the first guess; NaN if none of this steepness does.</summary>
    private double SecondShare(Guess first, double dose, double logSteepness) =>
        Meeting(first, Math.Exp(logSteepness)) is { } shape ? ShareAt(dose, shape) : double.NaN;

    /// <summary>Of two shapes that meet both, that with the least steepness still rises at the second.</summary>
    private Values? MeetingBoth(Guess first, Guess second)
    {
        var grid = Steepnesses(first);
        var roots = grid.Skip(1)
            .Select((end, i) => Root(at => SecondShare(first, second.Dose, at), second.Share, new(grid[i], end)));
        return roots.FirstOrDefault(root => root is not null) is { } found ? Meeting(first, Math.Exp(found)) : null;
    }

    /// <summary>A grid of the logarithms of the steepness at which a guess can be met, from end to end.</summary>
    private double[] Steepnesses(Guess guess)
    {
        var (low, high) = family.Steepness!;
        bool IsMet(double at) => Meeting(guess, Math.Exp(at)) is not null;
        var least = IsMet(low) ? low : DoseScan.Narrow(new(low, high), IsMet).High;
        var most = IsMet(high) ? high : DoseScan.Narrow(new(least, high), at => !IsMet(at)).Low;
        return Generate.LinearSpaced(Steps + 1, least, most);
    }
}
