namespace Pure.OptimalDesign.Formulas;

/// <summary>A variable of the formulas beside x: the number of a factor, or the indicator of one of its levels.</summary>
/// <param name="Name">Its name in a formula.</param>
/// <param name="Held">The value of its factor in an arm that names none.</param>
/// <param name="Level">The level at which an indicator is 1; null for the number itself.</param>
internal sealed record FactorVariable(string Name, FactorValue Held, FactorValue? Level = null)
{
    public double At(Arm arm)
    {
        var value = arm.Factors.Find(Held.Factor) ?? Held;
        if (Level is null)
            return value.Number;
        return value == Level ? 1 : 0;
    }
}
