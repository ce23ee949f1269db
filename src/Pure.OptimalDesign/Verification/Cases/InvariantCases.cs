using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>What must hold for any input, checked on designs and data that are drawn from a seed.</summary>
internal static class InvariantCases
{
    public static ReferenceCase[] All(long seed)
    {
        var paper = PaperProblem.A.Setting;
        var counts = paper with { Variance = null, Family = ResponseFamily.Poisson };
        (string Name, StudyDefinition Definition)[] studies =
        [
            ("normal responses", paper),
            ("an area under the curve", PaperProblem.D.Setting),
            ("binomial responses", counts with { Family = ResponseFamily.Binomial, Link = Link.Probit }),
            ("Poisson counts", counts),
            ("negative binomial counts", counts with { Family = ResponseFamily.NegativeBinomial, Dispersion = 3 }),
            ("D-optimality", paper with { Criterion = CriterionKind.D }),
            ("smooth AIC weights", paper with { Estimator = Estimator.SmoothAic }),
            ("AIC selection", paper with { Estimator = Estimator.AicSelection }),
        ];
        return
        [
            .. studies.Select((named, i) => Derivative(named.Name, named.Definition, new(seed, 1, i))),
            Units(1e-9),
            Units(1e9),
            Threads(seed),
            NestedFits(new(seed, 2, 0)),
        ];
    }

    /// <summary>
    /// On a random design: the kernel against Theory, and d_π against a central difference of the criterion. The kernel's
    /// curve is d_π / Φ up to a constant, which its mean on the support gives.
    /// </summary>
    private static ReferenceCase Derivative(string name, StudyDefinition definition, RandomStream random)
    {
        const double Step = 1e-4;
        var arms = Arm.At([0, .. Enumerable.Range(0, 6).Select(i => random.Between(i + 0.3, i + 1)), 8]);
        var design = new ApproximateDesign(arms, Array.ConvertAll(arms, _ => random.Between(0.5, 1.5)));
        var weights = design.Weights.ToArray();
        double Mean(double[] onSupport) => onSupport.Select((d, i) => weights[i] * d).Sum();
        ApproximateDesign Moved(double step) =>
            new(arms, [.. weights.Select((weight, i) => ((1 - step) * weight) + (i == 1 ? step : 0))]);
        return ReferenceCase.Of(
            $"A random design for {name}",
            "Theorem 3.2, equations (3.2) and (3.6)",
            definition,
            (study, options) =>
                from planner in Planner.For(study, Purpose.Design, options).AsQuery()
                from plan in planner.Own
                from compiled in CompiledObjective.Of(plan.Objective, options)
                from theory in plan.Objective.Theory(design, arms, options)
                from ahead in Bayesian.Criterion(study, plan.Prior, Moved(Step))
                from behind in Bayesian.Criterion(study, plan.Prior, Moved(-Step))
                let kernel = compiled.Kernel(options).Evaluate(design)
                let descent = kernel.Descent(arms)
                select new[]
                {
                    Relative("the kernel's criterion against Theory's", theory.Criterion.Value, kernel.Value, 1e-8),
                    Absolute("the kernel's d_π / Φ against Theory's", theory.Descent[1], descent[1] - Mean(descent), 1e-8),
                    Absolute("mean of d_π / Φ on the support", 0, Mean(theory.Descent), 1e-8),
                    Absolute(
                        "d_π / Φ against a central difference",
                        (behind.Value - ahead.Value) / (2 * Step * theory.Criterion.Value),
                        theory.Descent[1],
                        1e-4
                    ),
                }
        );
    }

    private static ReferenceCase Units(double factor)
    {
        var paper = PaperProblem.A.Setting;
        var ed50 = Marginal.Discrete(paper.Prior["ed50"].Values.ToArray().Select(value => factor * value));
        var prior = new Dictionary<string, Marginal>(paper.Prior) { ["ed50"] = ed50 };
        var rescaled = paper with { DoseRange = new(0, 8 * factor), Prior = prior };
        return ReferenceCase.Of(
            $"Doses multiplied by {Words.Number(factor, 3)}",
            "Equations (2.13) and (3.1)",
            paper,
            (study, options) =>
                from first in DesignAssembly.Optimize(study, data: null, options).AsQuery()
                from other in Study.Create(rescaled)
                from second in DesignAssembly.Optimize(other, data: null, options)
                let doses = Array.ConvertAll(first.Design.Doses.ToArray(), dose => factor * dose)
                select (Comparison[])
                    [
                        Relative("criterion", factor * factor * first.Criterion.Value, second.Criterion.Value, 1e-8),
                        .. Design(doses, first.Design.Weights.ToArray(), second.Design, 8e-5 * factor, 1e-5),
                    ]
        );
    }

    private static ReferenceCase Threads(long seed) =>
        ReferenceCase.Of(
            "Three threads against one",
            "The same input gives the same output",
            PaperProblem.A.Setting with
            {
                Runs = 600,
                Seed = seed,
            },
            (study, options) =>
                from one in Simulator.Run(study, new(), options with { Threads = 1 }).AsQuery()
                from three in Simulator.Run(study, new(), options with { Threads = 3 })
                select new[]
                {
                    Exact("second dose of the optimal design", one.Cells[0].Counts.Doses[1], three.Cells[0].Counts.Doses[1]),
                    Exact("sum of the simulated errors", TotalError(one), TotalError(three)),
                }
        );

    /// <summary>
    /// On pure noise, where the likelihood is flattest. The paper's first candidate is in all others, and all are in its last.
    /// </summary>
    private static ReferenceCase NestedFits(RandomStream random)
    {
        double[] doses = [.. Enumerable.Range(0, 90).Select(i => i % 9.0)];
        var responses = Array.ConvertAll(doses, _ => random.NextNormal());
        return ReferenceCase.Of(
            "Fits to random data",
            "Nested models; equation (3.7)",
            PaperProblem.A.Setting,
            (study, options) =>
                from data in Observations.FromRows(study.Model, doses, responses).AsQuery()
                from fit in DataFit.Run(study, data, options)
                let likelihoods = Array.ConvertAll(fit.Candidates.ToArray(), candidate => candidate.LogLikelihood)
                select new[]
                {
                    AtMost("the narrow log-likelihood less the least other", 1e-9, likelihoods[0] - likelihoods[1..].Min()),
                    AtMost(
                        "the greatest other log-likelihood less the wide one",
                        1e-9,
                        likelihoods[..^1].Max() - likelihoods[^1]
                    ),
                    Absolute("sum of the AIC weights", 1, fit.Candidates.ToArray().Sum(candidate => candidate.AicWeight), 1e-12),
                }
        );
    }

    private static double TotalError(SimulationResult result) => result.Cells.ToArray().Sum(cell => OrMissing(cell.Mse));
}
