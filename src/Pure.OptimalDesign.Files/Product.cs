namespace Pure.OptimalDesign.Files;

/// <summary>What a saved result says about the program that made it.</summary>
internal static class Product
{
    public const string Name = "Pure.OptimalDesign";

    /// <summary>The version of the study and result formats that this release writes, and the newest that it reads.</summary>
    public const int Format = 1;

    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(3);
}
