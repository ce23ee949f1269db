using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>A property that meets the same cases on every run. It draws each case from a random source that FsCheck seeds.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededAttribute : PropertyAttribute
{
    public SeededAttribute(int cases) =>
        (MaxTest, Replay, QuietOnSuccess, Arbitrary) = (cases, "(2018,7)", true, [typeof(SeededAttribute)]);

    public static Arbitrary<Random> Sources() =>
        Gen.Choose(0, int.MaxValue - 1).Select(Random (seed) => new Source(seed)).ToArbitrary();

    /// <summary>A failure prints the seed, from which the case can be drawn again.</summary>
    private sealed class Source : Random
    {
        private readonly int seed;

        public Source(int seed)
            : base(seed) => this.seed = seed;

        public override string ToString() => $"new Random({seed})";
    }
}
