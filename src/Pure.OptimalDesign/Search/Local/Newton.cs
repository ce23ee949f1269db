using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>Minimises a criterion in the doses and weights of a support together. Points merge and drop out; none is added.</summary>
/// <param name="compiled">The design space and its grid.</param>
/// <param name="sketch">A cheap stand-in that supplies the curvature while it serves; may be null.</param>
/// <param name="precision">How far to converge.</param>
internal sealed class Newton(CompiledObjective compiled, DesignKernel? sketch, Precision precision)
{
    /// <summary>A search takes about ten; these only end one that creeps towards a singular design.</summary>
    private const int MostIterations = 300;

    /// <summary>With a rough gradient, further steps follow the noise.</summary>
    private const int MostRoughIterations = 35;

    /// <summary>A source that has not converged in so many iterations gives way to the next, although its steps succeed.</summary>
    private const int IterationsPerSource = 40;

    /// <summary>If a fresh curvature finds no step within this many tolerances, what is left is rounding.</summary>
    private const double RoundingMargin = 100;

    /// <summary>See <see cref="CurvatureSource.Damped"/>.</summary>
    private const double HeavyCaution = 1_000;

    /// <summary>With a larger gradient, a fresh curvature that finds no step has met a jump, and not rounding.</summary>
    private const double SteepGradient = 1e-3;

    /// <summary>A shortcut whose logarithm ends further than this from the kernel's own has followed the wrong fit.</summary>
    private const double SameFits = 1e-7;

    private readonly bool stopsAtJumps = compiled.Criterion.Effort.StopsAtJumps;

    /// <summary>Differences of a rough gradient are noise, so there the sketch is all the curvature there is.</summary>
    private readonly bool hasOnlySketch = sketch is not null && compiled.Criterion.Effort.HasRoughGradient;

    /// <summary>The design at which the gradient is within tolerance, or at which no step helps.</summary>
    public Iterate Polish(Iterate start)
    {
        var from = start with { IsAtJump = false };
        var quick = Iterated(from.Quickly);
        var end = quick.Afresh;
        var isAstray = from.KernelValues.HasShortcut && !(Math.Abs(end.LogValue - quick.LogValue) < SameFits);
        return isAstray
            ? Iterated(end.LogValue < from.LogValue && precision != Precision.Wary ? end with { IsAtJump = false } : from)
            : end;
    }

    private Iterate Iterated(Iterate start)
    {
        var first = Tidying.Of(start, compiled);
        if (!first.IsFinite)
            return first;
        var state = new State(
            first,
            first.DescentAndSlopes(),
            sketch is null ? CurvatureSource.OneSided : CurvatureSource.Sketch,
            null
        );
        for (var iteration = 0; iteration < (hasOnlySketch ? MostRoughIterations : MostIterations); iteration++)
        {
            if (state.At.IsAtJump || Next(state with { Source = SourceAt(iteration, state.Source) }) is not { } next)
                break;
            state = next;
        }

        return state.At;
    }

    private static CurvatureSource SourceAt(int iteration, CurvatureSource source)
    {
        var least = (CurvatureSource)Math.Min(iteration / IterationsPerSource, (int)CurvatureSource.Central);
        return source < least ? least : source;
    }

    /// <summary>The state after one attempt at a step; null if the search is over.</summary>
    private State? Next(State state)
    {
        var at = state.At.Support;
        var kept = KeptCurvature(state);
        var coordinates = kept?.Coordinates ?? new(compiled, at, state.Descent, at.Heaviest(compiled.Space));
        var gradient = coordinates.Gradient(at, state.Descent);
        if (Algebra.MaxNorm(gradient) <= precision.Gradient)
            return null;

        var curvature = kept ?? Measure(state, coordinates, gradient);
        var caution = state.Source == CurvatureSource.Damped ? HeavyCaution : 1;
        var step = coordinates.Inwards(at, curvature.Step(gradient, caution));
        if (LineSearch.Along(step, state.At, coordinates, gradient, precision) is not { } move)
            return AfterFailure(state, curvature, gradient);
        curvature.Update(step, move.Length, gradient, coordinates.Gradient(move.To.Support, move.Descent));
        return AfterMove(state, curvature, move);
    }

    /// <summary>The curvature so far, unless a variable has met a bound or left one.</summary>
    private Curvature? KeptCurvature(State state) =>
        state.Curvature is { Coordinates: var old }
        && old.HasSameVariables(new(compiled, state.At.Support, state.Descent, old.Reference))
            ? state.Curvature
            : null;

    private Curvature Measure(State state, Coordinates coordinates, double[] gradient)
    {
        if (state.Source != CurvatureSource.Sketch)
            return new(coordinates, state.At, state.Source == CurvatureSource.OneSided ? gradient : null);
        var sketched = Iterate.At(sketch! with { Background = state.At.KernelValues.Kernel.Background }, state.At.Support);
        return new(coordinates, sketched, coordinates.Gradient(sketched));
    }

    /// <summary>An old curvature is measured again; a fresh one has shown its source to be too poor.</summary>
    private State? AfterFailure(State state, Curvature curvature, double[] gradient)
    {
        if (!curvature.IsFresh)
            return state with { Curvature = null };
        if (stopsAtJumps && Algebra.MaxNorm(gradient) > SteepGradient)
            return state with { At = state.At with { IsAtJump = true } };
        var isLastSource = state.Source == (hasOnlySketch ? CurvatureSource.Sketch : CurvatureSource.Damped);
        var isRounding = Algebra.MaxNorm(gradient) < RoundingMargin * precision.Gradient;
        return isLastSource || isRounding ? null : state with { Source = state.Source + 1, Curvature = null };
    }

    private State AfterMove(State state, Curvature curvature, Move move)
    {
        var source = state.Source == CurvatureSource.Damped ? CurvatureSource.Central : state.Source;
        var tidied = Tidying.Of(move.To, compiled);
        var meetsJump = stopsAtJumps && move.MeetsJump;
        if (meetsJump && state.At.LogValue - move.To.LogValue < precision.GainAtJump)
            return state with { At = tidied with { IsAtJump = true } };
        if (!ReferenceEquals(tidied, move.To))
            return new(tidied, tidied.DescentAndSlopes(), source, null);

        // The sketch's curvature is kept, since only its updates tell it about the real criterion.
        var hasMisled = !move.IsFull && !meetsJump;
        var isStale = source != CurvatureSource.Sketch && (hasMisled || curvature.Age > 2 + curvature.Coordinates.Count);
        var isReferenceSpent = tidied.Support.Free(compiled.Space, curvature.Coordinates.Reference) <= 0;
        return new(tidied, move.Descent, source, isStale || isReferenceSpent ? null : curvature);
    }

    /// <param name="At">The design so far.</param>
    /// <param name="Descent">The descent curve and its slope on its support.</param>
    /// <param name="Source">Where the next curvature is to come from.</param>
    /// <param name="Curvature">The curvature so far; null if it must be measured.</param>
    private sealed record State(Iterate At, double[] Descent, CurvatureSource Source, Curvature? Curvature);
}
