using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The checks of a saved result, with the study that it holds.</summary>
internal sealed record Verdict(Study Study, Check[] Checks);

/// <summary>The claims of a saved result, with the checks that need only its text and its files.</summary>
internal sealed record OpenedResult(ResultClaims Claims, Check[] Checks);

/// <summary>Opens a saved result, and hands its claims to the core.</summary>
internal static class ResultVerifier
{
    public const int LimitInMegabytes = 200;

    public static Either<Error, Verdict> Run(string text, string file, DataInput? data, RunOptions options) =>
        JsonText
            .Parse(text, file)
            .Bind(document =>
                Run(Field.Root(document), file, data, options).MapLeft(error => StudySource.Locate(error, document, file))
            );

    /// <summary>Reads a result, given the study that it holds.</summary>
    public static Either<Error, OpenedResult> Open(Field root, Study study, DataInput? dataFile)
    {
        var command = root["command"].OneOf(Envelope.Commands);
        if (command is not null)
            root["format"].Required();
        Either<Error, OpenedResult> With(Observations? reread)
        {
            var claims = ClaimReader.Read(root, command, study, reread ?? ClaimReader.Data(root["data"], study.Model));
            Check[] checks =
            [
                .. command is null ? [] : Digests(root, study, dataFile).Concat(Checksums(root, study.Methods)),
                .. DataSourceJson.Checks(root, reread),
            ];
            return Problem.Unless(root.Problems, () => new OpenedResult(claims!, checks));
        }

        return dataFile is null ? With(null) : ReadAsFor(root, study, dataFile).Bind(With);
    }

    private static Either<Error, Verdict> Run(Field root, string file, DataInput? dataFile, RunOptions options)
    {
        if (StudySource.CheckFormat(root) is { } newer)
            return newer;
        if (root["command"].Element?.Value is "verify" or "qualify" or "reproduce")
            return new Problem(
                "command",
                "a result of this command has no claims of its own to verify; run the command again and compare"
            );
        if (root["study"].Element is not { Table: not null } embedded)
            return new Problem("study", "is missing; a result holds its whole study as a table");
        return (
            from methods in SavedMethods.Of(root).AsQuery()
            from source in StudySource.From(embedded, file, Purpose.Any, draws: null, methods)
            from opened in Open(root, source.Study, dataFile)
            from checks in ModelAveraging.Verify(opened.Claims, options)
            select new Verdict(source.Study, [.. opened.Checks, .. checks])
        );
    }

    /// <summary>Reads the part that a saved result was made from, unless another is asked for.</summary>
    private static Either<Error, Observations> ReadAsFor(Field result, Study study, DataInput data)
    {
        var input = data.Selection.IsDefault ? data with { Selection = DataSourceJson.Selection(result) } : data;
        return input.Read(study.Model, EstimatesJson.SavedCovariance(result, study.Model));
    }

    private static IEnumerable<Check> Checksums(Field root, Methods methods)
    {
        static Check Of(string name, Field stated, string found) => Check.Same(name, "SHA-256", stated.Text() ?? "absent", found);

        if (!methods.StatesSettings && !root[Checksum.Key].IsPresent)
            yield break;
        yield return Of(Checksum.Key, root[Checksum.Key], Checksum.Of(root.Element!));
        if (methods.StatesNotices || root[Checksum.NoticesKey].IsPresent)
            yield return Of(Checksum.NoticesKey, root[Checksum.NoticesKey], Checksum.OfNotices(root.Element!));
        if (root[DesignJson.ProfileKey] is { IsPresent: true } profile)
            yield return Of(Checksum.ProfileKey, profile[Checksum.Key], Checksum.OfProfile(root.Element!));
    }

    private static IEnumerable<Check> Digests(Field root, Study study, DataInput? data)
    {
        yield return Check.Same(
            "digest of the study",
            "SHA-256",
            root["study_sha256"].Text() ?? "absent",
            Envelope.Sha256(study)
        );
        foreach (var file in data?.Files ?? [])
        {
            var saved = Array.Find(root["inputs"].Items(), input => input["role"].Text() == file.Role)?["sha256"].Text();
            yield return Check.Same($"digest of the {file.Role} file", "SHA-256", saved ?? "absent", DigestOf(file, saved));
        }
    }

    /// <summary>Git and file transfers change line ends unasked. The file is then another, but a reader should know how little.</summary>
    private static string DigestOf(Input file, string? saved)
    {
        var own = Envelope.Sha256(file.Bytes);
        if (own == saved)
            return own;

        // Latin-1 has a letter for each byte, so nothing else changes.
        var lines = Encoding.Latin1.GetString(file.Bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        string[] ends = ["\n", "\r\n", "\r"];
        bool IsSavedWith(string end) =>
            Envelope.Sha256(Encoding.Latin1.GetBytes(lines.Replace("\n", end, StringComparison.Ordinal))) == saved;
        return ends.Any(IsSavedWith) ? $"{own}; the file differs only in its line ends" : own;
    }
}
