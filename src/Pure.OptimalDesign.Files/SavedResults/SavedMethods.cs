using Pure.OptimalDesign.Files.Documents;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Chooses the methods by which a saved result is repeated. Nothing else asks which release made it.</summary>
internal static class SavedMethods
{
    public const string Key = "product.methods";

    /// <summary>Those that the result names; or else those of the release that wrote such keys as it has.</summary>
    public static Either<Error, Methods> Of(Field root)
    {
        var isFromAnotherProgram = !root["command"].IsPresent;
        if (isFromAnotherProgram)
            return Methods.Current;
        var current = Methods.Current.Number;
        return root["product"]["methods"].Element?.Value switch
        {
            long number when number > current => new Problem(
                Key,
                $"methods {Words.Count(number)} are newer than this release has, which are {current}; install a newer release"
            ),
            long number and >= 1 => new Methods((int)number),
            null when !root["product"]["methods"].IsPresent => HasLaterKeys(root) ? Methods.Second : Methods.First,
            _ => new Problem(Key, $"must be a whole number from 1 to {current}"),
        };
    }

    /// <summary>Every result of the second release has several of them, so the loss of one hides nothing.</summary>
    private static bool HasLaterKeys(Field root) =>
        ResultKeys.Newer(root).Append(Checksum.Key).Any(path => ResultKeys.Find(root.Element!, path).Any());
}
