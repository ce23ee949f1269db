namespace Pure.OptimalDesign;

/// <summary>The sizes beyond which input is refused. specs/limits.md lists them for users.</summary>
internal static class Limits
{
    public const int Parameters = 20;
    public const int OptionalParameters = 8;
    public const int OptionalParametersWithAic = 5;
    public const int Candidates = 256;
    public const int Curves = 32;
    public const int Atoms = 250_000;
    public const int AtomsWithMaximin = 1_000;
    public const int Nodes = 100;
    public const int Doses = 2_000;
    public const int Factors = 6;
    public const int Ranges = 3;
    public const int NamedLevels = 20;
    public const int Arms = 20_000;
    public const int EstimatedDoses = 200;
    public const int Coefficients = 300;
    public const int CovariateCells = 10_000_000;
    public const int CountRows = 20_000;
    public const int Designs = 200;
    public const int Truths = 1_000;
    public const int Shapes = 100;
    public const int Block = 1_000;
    public const int Surprise = 3;
    public const int SizeSought = 1_000_000;
    public const int SampleSize = 1_000_000_000;
    public const int Runs = 100_000_000;
    public const int FormulaLength = 2_000;
    public const int FormulaDepth = 50;
    public const int FormulaPowers = 100;
}
