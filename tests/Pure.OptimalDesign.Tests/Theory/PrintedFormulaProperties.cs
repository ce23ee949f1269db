using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Theory gathers the paper's double sums into single ones. Here each formula stands as it is printed.</summary>
public class PrintedFormulaProperties
{
    /// <summary>Relative to the size of the terms: the two sides round differently, and J may be ill-conditioned.</summary>
    private const double Tolerance = 1e-7;

    [Seeded(60), Trait("Requirement", "R04")]
    public Property Bias_and_variance_are_equations_2_18_and_2_19() =>
        Prop.ForAll(AnyScenario.Of(ScenarioKind.FixedWeights), scenario =>
        {
            var paper = new Printed(scenario);
            var nu = paper.Sum(s => scenario.C * (((paper.K(s) * paper.J) - paper.Identity) * paper.PaddedDelta));
            var tau2 = paper.Sum(s => paper.Sum(t => paper.H(s) * (paper.J * paper.H(t))));

            var rootPhi = Math.Sqrt((nu * nu) + tau2);
            Assert.Equal(nu, Asymptotics.Bias(scenario.Information, scenario.C, scenario.Delta), Tolerance * rootPhi);
            Expect.Close(tau2, Asymptotics.Variance(scenario.Information, scenario.C), Tolerance);
        });

    [Seeded(60), Trait("Requirement", "R06")]
    public Property The_derivatives_are_equations_3_4_and_3_5() =>
        Prop.ForAll(AnyScenario.Of(ScenarioKind.FixedWeights), AnyScenario.Dose, (scenario, dose) =>
        {
            var paper = new Printed(scenario);
            var (j, c) = (paper.J, scenario.C);
            var jx = Fisher.AtDose(scenario.Model, scenario.Atom.Parameters, dose).Ok();
            Matrix<double> JxS(int s) => paper.P(s) * jx * paper.P(s).Transpose();
            Matrix<double> Bracket(int s) => (paper.P(s) * jx) - (JxS(s) * paper.Inverse(s) * paper.P(s) * j);
            Vector<double> TildeH(int s) =>
                paper.P(s).Transpose() * paper.Inverse(s) * JxS(s) * paper.Inverse(s) * (paper.P(s) * c);

            var d1 = paper.Sum(s => c * (paper.P(s).Transpose() * paper.Inverse(s) * Bracket(s) * paper.PaddedDelta));
            var d2 = paper.Sum(s =>
                paper.Sum(t => (paper.H(s) * ((j + jx) * paper.H(t))) - (2 * (TildeH(s) * (j * paper.H(t)))))
            );

            var phi = scenario.Locals[0].Value;
            var information = scenario.Information;
            Assert.Equal(d1, Derivatives.D1(information, jx, c, scenario.Delta), Tolerance * (Math.Abs(d1) + Math.Sqrt(phi)));
            Assert.Equal(d2, Derivatives.D2(information, jx, c), Tolerance * (Math.Abs(d2) + phi));
        });

    /// <summary>The paper's matrices for the first atom of a scenario, on Math.NET's own inverse and products.</summary>
    private sealed class Printed(Scenario scenario)
    {
        private readonly Information information = scenario.Information;

        public Matrix<double> J { get; } = scenario.J;

        public Matrix<double> Identity => Matrix<double>.Build.DenseIdentity(J.RowCount);

        /// <summary>(0, δ)ᵀ.</summary>
        public Vector<double> PaddedDelta => Line.Vector([.. new double[J.RowCount - scenario.Delta.Count], .. scenario.Delta]);

        public Matrix<double> P(int s) => information.Projection(s);

        /// <summary>J_S⁻¹.</summary>
        public Matrix<double> Inverse(int s) => (P(s) * J * P(s).Transpose()).Inverse();

        public Matrix<double> K(int s) => P(s).Transpose() * Inverse(s) * P(s);

        /// <summary>Equation (2.20).</summary>
        public Vector<double> H(int s) => K(s) * scenario.C;

        /// <summary>Σ g_S term(S).</summary>
        public double Sum(Func<int, double> term) => information.G.Select((g, s) => g * term(s)).Sum();
    }
}
