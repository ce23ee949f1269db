using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>One dose-response curve: a model at values of its parameters. A fit and a truth are each one of these.</summary>
internal sealed record ModelCurve(ResponseModel Model, double[] Values)
{
    public Response At(Arm arm) => Response.At(Model, Response.Constants(Values), arm);

    public double MeanAt(Arm arm) => At(arm).Mean.Value;
}
