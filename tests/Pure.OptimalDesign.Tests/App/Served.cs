using System.Text;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Cli;
using Pure.OptimalDesign.Files.Studies;

namespace Pure.OptimalDesign.Tests.App;

/// <summary>A server in this process, with a client that asks as the page does.</summary>
internal sealed class Served(AppServer server) : IAsyncDisposable
{
    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public Uri Address { get; } = server.Address;

    public string Token => Address.Query.Split('=')[1];

    public static Task<Served> Start(params Input[] given) => Start(ServeCommand.WorkbenchOf(given).Jobs);

    public static async Task<Served> Start(Dictionary<string, Job> jobs, int? port = 0) =>
        new((await AppServer.Start(port, jobs)).Ok());

    public static Input Text(string role, string name, string text) => new(role, name, Encoding.UTF8.GetBytes(text));

    public static Input Read(string role, string path) => new(role, Path.GetFileName(path), File.ReadAllBytes(path));

    public HttpRequestMessage Request(string job, string options = "{}", params Input[] files)
    {
        var listed = files.Select(file => new JsonObject
        {
            ["role"] = file.Role,
            ["name"] = file.Path,
            ["size"] = file.Bytes.Length,
        });
        var line = new JsonObject { ["options"] = JsonNode.Parse(options), ["files"] = new JsonArray([.. listed]) };
        byte[] body = [.. Encoding.UTF8.GetBytes($"{line.ToJsonString()}\n"), .. files.SelectMany(file => file.Bytes)];
        return new(HttpMethod.Post, new Uri(Address, $"/{Token}/{job}")) { Content = new ByteArrayContent(body) };
    }

    /// <summary>The last line of the reply.</summary>
    public async Task<JsonNode> Send(HttpRequestMessage request)
    {
        using var response = await Client.SendAsync(request);
        return JsonNode.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1])!;
    }

    public async Task<JsonNode> Answer(string job, string options, params Input[] files)
    {
        var reply = await Send(Request(job, options, files));
        return reply["answer"] ?? throw new InvalidOperationException(reply.ToJsonString());
    }

    public async Task<JsonNode> Problem(string job, string options, params Input[] files) =>
        (await Send(Request(job, options, files)))["problems"]![0]!;

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return server.DisposeAsync();
    }
}
