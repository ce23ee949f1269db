namespace Pure.OptimalDesign.Files;

/// <summary>What a saved result says about the program that made it.</summary>
internal static class Product
{
    public const string Name = "Pure.OptimalDesign";

    /// <summary>The version of the study and result formats that this release writes, and the newest that it reads.</summary>
    public const int Format = 1;

    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(3);

    /// <summary>What a user is told of an exception, which bad input never causes.</summary>
    public static string OwnFault(Exception failure) =>
        $"puredesign failed on this input, which is a fault of its own; please report it. {failure.GetType().Name}: {failure.Message}";
}
