using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.App.Jobs;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.App;

[Trait("Requirement", "R108")]
public sealed class GuardTests
{
    /// <summary>Only a broken test waits so long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task It_listens_on_the_loopback_address_alone()
    {
        await using var app = await Served.Start();
        var own = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(point => point.Port == app.Address.Port);
        Assert.Equal([IPAddress.Loopback], own.Select(point => point.Address));
    }

    [Theory]
    [InlineData("GET", "/?token=TOKEN", null, null, 200)]
    [InlineData("GET", "/TOKEN/main.js", "localhost:PORT", null, 200)]
    [InlineData("POST", "/TOKEN/ping", null, "http://127.0.0.1:PORT", 200)]
    [InlineData("GET", "/", null, null, 403)]
    [InlineData("GET", "/main.js", null, null, 403)]
    [InlineData("GET", "/?token=TOKEN0", null, null, 403)]
    [InlineData("POST", "//start", null, null, 403)]
    [InlineData("POST", "/0/start", null, null, 403)]
    [InlineData("GET", "/?token=TOKEN", "example.org:PORT", null, 403)]
    [InlineData("GET", "/?token=TOKEN", "127.0.0.1.example.org:PORT", null, 403)]
    [InlineData("GET", "/?token=TOKEN", "127.0.0.1:1", null, 403)]
    [InlineData("POST", "/TOKEN/ping", null, "http://example.org", 403)]
    [InlineData("POST", "/TOKEN/ping", null, "http://127.0.0.1:1", 403)]
    [InlineData("POST", "/TOKEN/ping", null, "null", 403)]
    [InlineData("GET", "/TOKEN/..%2Fpuredesign.dll", null, null, 404)]
    [InlineData("GET", "/TOKEN/start", null, null, 404)]
    [InlineData("PUT", "/TOKEN/start", null, null, 404)]
    public async Task A_request_needs_the_token_and_the_apps_own_host_and_origin(
        string method,
        string path,
        string? host,
        string? origin,
        int status
    )
    {
        await using var app = await Served.Start();
        string? Filled(string? text) =>
            text
                ?.Replace("TOKEN", app.Token, StringComparison.Ordinal)
                .Replace("PORT", $"{app.Address.Port}", StringComparison.Ordinal);
        using var request = new HttpRequestMessage(new(method), $"http://{app.Address.Authority}{Filled(path)}");
        request.Headers.Host = Filled(host);
        if (origin is not null)
            request.Headers.Add("Origin", Filled(origin));

        using var response = await app.Client.SendAsync(request);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.True(response.Headers.CacheControl!.NoStore);
        var policy = response.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"unsafe|\*|http", policy);
        Assert.True(status == 200 || !(await response.Content.ReadAsStringAsync()).Contains(app.Token, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Each_server_has_a_token_and_a_port_of_its_own()
    {
        await using var first = await Served.Start([], port: null);
        await using var second = await Served.Start([], port: null);
        Assert.NotEqual(first.Token, second.Token);
        Assert.NotEqual(first.Address.Port, second.Address.Port);
        var taken = Sandbox.Run("serve", "--no-browser", "--port", $"{first.Address.Port}");
        Assert.Equal(2, taken.ExitCode);
        Assert.StartsWith("error: --port: cannot listen on port", taken.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Draws_come_only_from_a_file_that_is_sent()
    {
        using var sandbox = new Sandbox();
        var draws = sandbox.Write("draws.csv", "ed50\n1\n2\n");
        var text =
            $"model = {{ curve = 'emax', sd = 1 }}\ndoses.range = [0, 8]\nprior = {{ e0 = 0, emax = 1, draws = '{draws}' }}";
        var study = Served.Text("study", sandbox.Write("study.toml", text), text);
        await using var app = await Served.Start();

        var refusal = await app.Problem("outlook", "{}", study);
        var answer = await app.Answer("outlook", "{}", study, Served.Text("draws", "draws.csv", "ed50\n3\n5\n"));

        Assert.Contains("reads no file by its name", (string)refusal["cause"]!, StringComparison.Ordinal);
        Assert.Contains("ed50 = 5", (string)answer["html"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_past_its_limit_is_refused_and_a_request_past_all_limits_is_not_read()
    {
        await using var app = await Served.Start();
        var problem = await app.Problem("open", "{}", new Input("study", "big.toml", new byte[2_000_001]));
        Assert.Equal("big.toml: the file is larger than the limit of 2 MB", (string?)problem["message"]);

        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, app.Address.Port);
        var head =
            $"POST /{app.Token}/fit HTTP/1.1\r\nHost: {app.Address.Authority}\r\nContent-Length: {Question.MostBytes + 1}\r\n\r\n";
        await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        using var reader = new StreamReader(socket.GetStream());
        Assert.Contains(
            "larger than the limit of 301 MB",
            await reader.ReadToEndAsync().WaitAsync(Patience),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("no line")]
    [InlineData("{\n")]
    [InlineData("[]\n")]
    [InlineData("{\"files\":[{\"role\":\"study\",\"name\":\"a\",\"size\":9}]}\nshort")]
    [InlineData("{\"files\":[{\"role\":\"study\",\"name\":\"a\",\"size\":-1}]}\n")]
    public async Task A_malformed_request_gets_a_problem_and_no_fault(string body)
    {
        await using var app = await Served.Start();
        using var request = app.Request("plan");
        request.Content = new StringContent(body);
        Assert.DoesNotContain(
            "fault of its own",
            (string)(await app.Send(request))["problems"]![0]!["message"]!,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_request_that_is_dropped_stops_its_plan()
    {
        var ended = new TaskCompletionSource<Either<Error, JsonObject>>();
        Either<Error, JsonObject> Watched(Question question, RunOptions options)
        {
            var outcome = Cancellable.Run(options, run => Planning.Plan(question, run));
            ended.SetResult(outcome);
            return outcome;
        }

        await using var app = await Served.Start(new Dictionary<string, Job> { ["plan"] = Watched });
        var study = Served.Text("study", "study.toml", $"{Examples.Edited("curves")}[simulation]\nruns = 200000");
        using (
            var response = await app.Client.SendAsync(app.Request("plan", "{}", study), HttpCompletionOption.ResponseHeadersRead)
        )
        {
            using var reader = new StreamReader(await response.Content.ReadAsStreamAsync());
            Assert.Contains("\"stage\"", await reader.ReadLineAsync(), StringComparison.Ordinal);
        }

        Assert.Equal(Errors.Cancelled, (Error)await ended.Task.WaitAsync(Patience));
    }
}
