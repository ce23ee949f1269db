using System.CommandLine;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

/// <summary>A command's work on a study. It is given a function that wraps a result's JSON, and the study in it, for saving.</summary>
internal delegate Either<Error, Outcome> StudyWork(Study study, Func<JsonObject, Study, string> json);

/// <summary>The argument that names a study file.</summary>
internal sealed class StudyArgument : Argument<string>
{
    public StudyArgument()
        : base("STUDY") => Description = "The study file, in TOML or JSON. \"puredesign init\" prints one to start from.";

    /// <summary>Loads the study and hands it to the work. Problems that the work finds get their lines too.</summary>
    public Either<Error, Outcome> Run(Invocation run, Purpose purpose, DataInput? data, StudyWork work) =>
        StudySource
            .Load(run.Parsed.GetValue(this)!, purpose)
            .Bind(source =>
            {
                Input[] inputs = data is null ? source.Inputs : [.. source.Inputs, .. data.Files];
                string Json(JsonObject body, Study study) =>
                    Envelope.Wrap(run.Parsed.CommandResult.Command.Name, body, study, inputs);
                return source.Located(run.Guarded(inputs, () => work(source.Study, Json)), data?.File.Path);
            });
}
