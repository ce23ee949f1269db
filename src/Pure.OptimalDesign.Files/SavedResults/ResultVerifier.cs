using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The checks of a saved result, with the study that it holds.</summary>
internal sealed record Verdict(Study Study, Check[] Checks);

/// <summary>A data file to verify against, with the part of it to read.</summary>
internal sealed record DataInput(Input File, DataSelection Selection)
{
    public Either<Error, Observations> Read(Study study) => DataFile.Parse(File.Bytes, File.Path, study.Model, Selection);

    /// <summary>Reads the part that a saved result was made from, unless another is asked for.</summary>
    public Either<Error, Observations> ReadAsFor(Field result, Study study) =>
        (Selection.IsDefault ? this with { Selection = DataSourceJson.Selection(result) } : this).Read(study);
}

/// <summary>Opens a saved result and has its claims checked in the way that suits its command.</summary>
internal static class ResultVerifier
{
    public const int LimitInMegabytes = 200;

    public static Either<Error, Verdict> Run(string text, string file, DataInput? data, RunOptions options) =>
        JsonText
            .Parse(text, file)
            .Bind(document =>
                Run(new Field(document, "", []), file, data, options).MapLeft(error => StudySource.Locate(error, document, file))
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
        var command = root["command"].OneOf("optimize", "evaluate", "fit", "simulate", "refine");
        if (root["study"].Element is not { Table: not null } embedded)
            return new Problem("study", "is missing; a result holds its whole study as a table");
        return from source in StudySource.From(embedded, file, Purpose.Any, null).AsQuery()
               let study = source.Study
               from data in dataFile is null
                   ? Option<Observations>.None
                   : dataFile.ReadAsFor(root, study).Map(Option<Observations>.Some)
               let observations = data.OrNull() ?? ClaimReader.Data(root["data"], study.Model)
               from checks in Sound(
                   root,
                   () =>
                       command switch
                       {
                           null => Foreign(root, study, options),
                           "optimize" or "evaluate" => Designs(root, study, observations, command == "optimize", options),
                           "fit" => Fit(root, study, observations, options),
                           "simulate" => Simulation(root, study, options),
                           _ => Refinement(root, study, options),
                       }
               )
               let reading = DataSourceJson.Checks(root, data.OrNull())
               select new Verdict(study, [.. command is null ? [] : Digests(root, study, dataFile), .. reading, .. checks]);
    }

    /// <summary>Does the work only if everything read so far was sound.</summary>
    private static Either<Error, Check[]> Sound(Field root, Func<Either<Error, Check[]>> work) =>
        root.Problems.Count > 0 ? Problem.Join(root.Problems) : work();

    private static IEnumerable<Check> Digests(Field root, Study study, DataInput? data)
    {
        yield return Check.Same(
            "digest of the study",
            "SHA-256",
            root["study_sha256"].Text() ?? "absent",
            Envelope.Sha256(study)
        );
        var saved = Array.Find(root["inputs"].Items(), input => input["role"].Text() == "data")?["sha256"].Text();
        if (data is not null)
            yield return Check.Same("digest of the data file", "SHA-256", saved ?? "absent", Envelope.Sha256(data.File.Bytes));
    }

    private static Either<Error, Check[]> Foreign(Field root, Study study, RunOptions options) =>
        study.IsMaximin
            ? new Problem(
                "study.criterion.over_prior",
                "\"maximin\" is not supported in a file from another program: it lacks each atom's own optimum"
            )
            : from design in Problem
                .Unless(root.Problems, () => StudyReader.ReadDesign(root["design"]) is { } one ? new[] { one } : [])
                .AsQuery()
              from plan in Plan.Choose(study, null, design, null, options)
              let claim = ClaimReader.Foreign(root, plan)
              from checks in Sound(root, () => new DesignClaimChecks(plan, options).Run(claim, []))
              select checks;

    private static Either<Error, Check[]> Designs(
        Field root,
        Study study,
        Observations? data,
        bool hasOptimum,
        RunOptions options
    ) =>
        ClaimReader
            .PlanOf(root, study, data)
            .Bind(plan =>
            {
                var (optimum, listed) = (
                    hasOptimum ? ClaimReader.Optimum(root, plan) : null,
                    ClaimReader.Listed(root["designs"], plan)
                );
                return Sound(root, () => new DesignClaimChecks(plan, options).Run(optimum, listed));
            });

    private static Either<Error, Check[]> Fit(Field root, Study study, Observations? data, RunOptions options) =>
        data is null
            ? new Problem("data", "the result has too many doses to hold their summaries; give the data file with --data")
            : DataFit.Run(study, data, options).Map(fit => Rerun.Compare(root.Element!, AnalysisJson.Of(fit)).ToArray());

    private static Either<Error, Check[]> Simulation(Field root, Study study, RunOptions options)
    {
        var settings = root["settings"];
        var request = new SimulationRequest
        {
            IncludeOptimal = settings["include_optimal"].Required().Truth() == true,
            MeasureCoverage = settings["coverage"].Required().Truth() == true,
        };
        return Sound(
            root,
            () =>
                Simulator
                    .Run(study, request, options)
                    .Map(result => Rerun.Compare(root.Element!, AnalysisJson.Of(result)).ToArray())
        );
    }

    private static Either<Error, Check[]> Refinement(Field root, Study study, RunOptions options)
    {
        var (start, tuned) = (StudyReader.ReadCounts(root["start"]), StudyReader.ReadCounts(root["tuned"]));
        var weights = ClaimReader.Weights(
            root["candidate_weights"],
            root["candidate_weights"].Required().Numbers(),
            study.Candidates.Count
        );
        return Sound(
            root,
            () =>
                Refiner
                    .Recheck(study, new(study.Definition.Estimator, weights!), start!, tuned!, options)
                    .Map(
                        Check[] (result) =>
                            [
                                Check.Same(
                                    "design: counts sum to n",
                                    "n",
                                    Words.Count(study.NewSubjects),
                                    Words.Count(result.Design.Total)
                                ),
                                Check.Same(
                                    "design: constraints broken",
                                    "the study's doses",
                                    "none",
                                    Check.Listed(study.Space.Violations(result.Design.ToShares()))
                                ),
                                .. Rerun.Compare(root.Element!, AnalysisJson.Of(result)),
                            ]
                    )
        );
    }
}
