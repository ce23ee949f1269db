using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Kernels;

/// <summary>A study with a finite prior, ready for the kernels: at every atom the target exists and some design can fit.</summary>
internal sealed record DesignProblem
{
    private DesignProblem(AtomTable table, IChoiceIntegral? integral) =>
        (Table, Study, Integral) = (table, table.Study, integral);

    public AtomTable Table { get; private init; }

    public Study Study { get; init; }

    /// <summary>For a maximin criterion, Φ at each atom's own optimal design; null for a mean.</summary>
    public double[]? LocalOptima { get; init; }

    /// <summary>How much stricter than Theory the kernels are about singularity, so that Theory can confirm what a search ends on.</summary>
    public double Headroom { get; init; } = 30;

    public DoseGrid Grid => Table.Grid;

    public DoseSpace Space => Study.Space;

    public Prior Prior => Table.Prior;

    /// <summary>Equal shares on the whole grid.</summary>
    public ApproximateDesign Spread => new(Grid.Doses, Shares.Equal(Grid.Doses.Length));

    private IChoiceIntegral? Integral { get; init; }

    public static Either<Error, DesignProblem> Create(Study study, Prior prior, RunOptions options)
    {
        var tapes = new StudyTapes(study);
        var table = new AtomTable(study, tapes, DoseGrid.For(study.Space, tapes, prior), prior, options);
        return new DesignProblem(table, study.UsesAic ? LocalRisk.ChoiceIntegral(study, rough: false) : null).Checked(options);
    }

    /// <summary>Why the model or the target does not exist at some atom of a table, or null. Theory finds the words.</summary>
    public static Error? Undefined(AtomTable table)
    {
        if (table.Fault is not var (atom, dose))
            return null;
        var (study, values) = (table.Study, table.Prior.Atoms[atom].Parameters);
        return Fisher.AtDose(study.Model, values, dose).Case as Error
            ?? (study.IsD || dose > study.Space.Range.Low ? null : Estimand.Value(study, values).Case as Error)
            ?? new Problem(
                "prior",
                $"at {study.Model.Describe(values)}, the curve has a pole or is undefined near dose {Words.Number(dose)}"
            );
    }

    /// <summary>The same problem under another prior, which is checked.</summary>
    public Either<Error, DesignProblem> With(Prior prior, RunOptions options) =>
        (this with { Table = Table.With(prior, options) }).Checked(options);

    /// <summary>The problem at one of its atoms.</summary>
    public DesignProblem AtAtom(int atom, RunOptions options) =>
        this with
        {
            Table = Table.With(Prior.Only(atom), options),
            LocalOptima = null,
        };

    /// <summary>The problem that the search works on: this one, unless its rule for AIC selection is too costly for that.</summary>
    public DesignProblem ForSearch() =>
        Study.HasCostlySelection ? this with { Integral = new HardChoice(Study.Model.FixedAt.Length, isLight: true) } : this;

    /// <summary>A cheap stand-in for exploring: a summary of a large prior, a rough rule for AIC weights; or else this problem.</summary>
    public DesignProblem Sketch(int atoms, RunOptions options)
    {
        var sketch = Integral is null ? this : this with { Integral = LocalRisk.ChoiceIntegral(Study, rough: true) };
        if (Prior.Count <= 2 * atoms || LocalOptima is not null)
            return sketch;

        // A few atoms with a large Φ can carry the mean, so atoms are drawn by their share in it.
        var importance = Study.IsD ? null : ValuesOfSpread(options);
        return sketch with { Table = Table.With(Prior.Summary(atoms, importance), options) };
    }

    public DesignKernel Kernel(RunOptions options)
    {
        var risks = new AtomRisks(Table, Study, Study.UsesAic && !Study.IsD ? Integral : null, Headroom, options);
        return LocalOptima is null ? new MeanKernel(Table, risks, Study.IsD) : new MaximinKernel(Table, risks, LocalOptima);
    }

    private double[] ValuesOfSpread(RunOptions options)
    {
        var kernel = (this with { Study = Study.WithEstimator(Estimator.Fixed), LocalOptima = null }).Kernel(options);
        kernel.Background = 1;
        kernel.LogValue([], []);
        return [.. kernel.LocalValues];
    }

    private Either<Error, DesignProblem> Checked(RunOptions options)
    {
        if (Undefined(Table) is { } undefined)
            return undefined;
        var values = ValuesOfSpread(options);
        if (Study.UsesAic && Array.TrueForAll(values, double.IsFinite))
            values =
            [
                .. (this with { Study = Study.WithCriterion(CriterionKind.D) })
                    .ValuesOfSpread(options)
                    .Select((wide, j) => wide * values[j]),
            ];
        var atom = Array.FindIndex(values, value => !double.IsFinite(value));
        if (atom >= 0)
            return Unidentified(Prior.Atoms[atom].Parameters.ToArray());
        atom = Array.IndexOf(values, 0);
        return atom < 0 || (!Study.IsMaximin && Array.Exists(values, value => value > 0))
            ? this
            : new Problem(
                "target",
                $"at {Study.Model.Describe(Prior.Atoms[atom].Parameters)}, the target does not depend on any estimated parameter, so no design is better than another"
            );
    }

    /// <summary>Names the parameters in the direction that the information of the whole grid leaves out.</summary>
    private Problem Unidentified(double[] values)
    {
        var model = Study.Model;
        var wide = (Matrix<double>)Fisher.OfDesign(model, values, Space.Pool(Spread, Study.NewSubjects));
        int[][] estimated =
        [
            .. Enumerable
                .Range(0, Study.IsD ? 0 : Study.Candidates.Count)
                .Select(s => Study.Candidates.Estimated(s, model.Common)),
        ];
        Matrix<double> Block(int[] free) =>
            Matrix<double>.Build.Dense(free.Length, free.Length, (i, k) => wide[free[i], free[k]]);
        var free =
            estimated.OrderBy(set => set.Length).FirstOrDefault(set => Information.Invert(Block(set)) is null)
            ?? [.. Enumerable.Range(0, model.Order)];
        string[] idle = [.. free.Where(j => !(wide[j, j] > 0)).Select(j => model.Names[j])];
        var (key, which) = Space.Levels is null ? ("prior", "no design") : ("doses.levels", "no design on these levels");
        if (idle.Length > 0)
            return new(
                key,
                $"at {model.Describe(values)}, the response does not depend on {Words.List(idle)}, so {which} can estimate that"
            );
        var scaled = Block(free)
            .MapIndexed((i, k, entry) => entry / Math.Sqrt(wide[free[i], free[i]]) / Math.Sqrt(wide[free[k], free[k]]));
        var direction = scaled.Evd(Symmetricity.Symmetric).EigenVectors.Column(0);
        var tangled = Words.List(free.Where((_, i) => Math.Abs(direction[i]) > 1e-3).Select(j => model.Names[j]));
        return new(key, $"at {model.Describe(values)}, {which} can tell the parameters {tangled} apart");
    }
}
