using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The checks of a saved result, with the study that it holds.</summary>
internal sealed record Verdict(Study Study, Check[] Checks);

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

    private static Either<Error, Verdict> Run(Field root, string file, DataInput? dataFile, RunOptions options)
    {
        if (StudySource.CheckFormat(root) is { } newer)
            return newer;
        if (root["command"].Element?.Value is "verify" or "qualify" or "reproduce")
            return new Problem(
                "command",
                "a result of this command has no claims of its own to verify; run the command again and compare"
            );
        var command = root["command"].OneOf("optimize", "evaluate", "fit", "simulate", "refine", "size");
        if (root["study"].Element is not { Table: not null } embedded)
            return new Problem("study", "is missing; a result holds its whole study as a table");
        return from source in StudySource.From(embedded, file, Purpose.Any, null).AsQuery()
               let study = source.Study
               from data in dataFile is null
                   ? Option<Observations>.None
                   : ReadAsFor(root, study, dataFile).Map(Option<Observations>.Some)
               let observations = data.OrNull() ?? ClaimReader.Data(root["data"], study.Model)
               let claims = ClaimReader.Read(root, command, study, observations)
               from checks in root.Problems is [_, ..] unread ? Problem.Join(unread) : ModelAveraging.Verify(claims!, options)
               let reading = DataSourceJson.Checks(root, data.OrNull())
               select new Verdict(study, [.. command is null ? [] : Digests(root, study, dataFile), .. reading, .. checks]);
    }

    /// <summary>Reads the part that a saved result was made from, unless another is asked for.</summary>
    private static Either<Error, Observations> ReadAsFor(Field result, Study study, DataInput data)
    {
        var input = data.Selection.IsDefault ? data with { Selection = DataSourceJson.Selection(result) } : data;
        return input.Read(study.Model, EstimatesJson.SavedCovariance(result, study.Model));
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
            yield return Check.Same($"digest of the {file.Role} file", "SHA-256", saved ?? "absent", Envelope.Sha256(file.Bytes));
        }
    }
}
