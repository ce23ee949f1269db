namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>How closely some numbers of a result must repeat, where the tolerance of a rerun does not suit them.</summary>
internal interface ITolerances
{
    /// <summary>The check of a number; null if it has no tolerance of its own.</summary>
    Check? Judge(string key, double saved, double fresh);
}
