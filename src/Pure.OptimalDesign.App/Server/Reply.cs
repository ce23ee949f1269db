using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;

namespace Pure.OptimalDesign.App.Server;

/// <summary>Work that the page may ask for.</summary>
internal delegate Either<Error, JsonObject> Job(Question question, RunOptions options);

/// <summary>Runs a job for as long as its request lasts. The reply is lines of JSON: any progress, and then the answer or the problems.</summary>
internal sealed partial class Reply : IProgress<(string Stage, double Done)>
{
    /// <summary>Often enough for a bar to move smoothly.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(120);

    private JsonObject? progress;

    public static async Task To(HttpContext context, Job job)
    {
        var reply = new Reply();
        var options = new RunOptions { Cancellation = context.RequestAborted, Progress = reply };
        var question = await Question.Read(context.Request);
        context.Response.ContentType = "application/x-ndjson";
        Task Send(JsonObject line) => context.Response.WriteAsync($"{line.ToJsonString()}\n", context.RequestAborted);

        // A thread of its own, so that a long job keeps no other request waiting.
        var work = Task.Factory.StartNew(
            () => Outcome(question, job, options),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (await Task.WhenAny(work, Task.Delay(Tick)) != work)
        {
            if (Interlocked.Exchange(ref reply.progress, null) is { } line)
                await Send(line);
        }

        await Send(await work);
    }

    public void Report((string Stage, double Done) value) =>
        progress = new() { ["stage"] = value.Stage, ["done"] = double.IsFinite(value.Done) ? value.Done : 0 };

    private static JsonObject Outcome(Either<Error, Question> question, Job job, RunOptions options)
    {
        try
        {
            return Cancellable
                .Run(options, run => question.Bind(asked => job(asked, run)))
                .Succeeds(out var answer, out var error)
                ? new() { ["answer"] = answer }
                : Failure(error);
        }
        catch (Exception failure)
        {
            return Failure(new Problem("", Product.OwnFault(failure)));
        }
    }

    private static JsonObject Failure(Error error) => new() { ["problems"] = JsonText.Array(Problem.In(error).ToArray(), Json) };

    /// <summary>The page finds the field by the key, or by the flag that stands in its place.</summary>
    private static JsonObject Json(Problem problem)
    {
        var message = problem.MessageFor(Audience.Command);
        return new()
        {
            ["key"] = problem.Key.Length > 0 ? problem.Key : Flag().Match(message).Value,
            ["line"] = Line().Match(problem.Place).Value,
            ["cause"] = Words.Printable(problem.Wording.ForCommand),
            ["message"] = Words.Printable(message),
        };
    }

    [GeneratedRegex("^--[a-z]+")]
    private static partial Regex Flag();

    [GeneratedRegex(@"(?<=, line )\d+$")]
    private static partial Regex Line();
}
