using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Fisheries.Tests.Support;

/// <summary>Real Chromium, through the W3C WebDriver protocol.</summary>
internal sealed class Browser : IDisposable
{
    private readonly Process driver;
    private readonly HttpClient http;
    private readonly string session;

    public Browser()
    {
        string binary = Outside.Program("chromium");
        driver = Process.Start(new ProcessStartInfo(Outside.Program("chromedriver"), ["--port=0"]) { RedirectStandardOutput = true });
        string port = Served.Until(() => Regex.Match(driver.StandardOutput.ReadLine(), @"successfully on port (\d+)") is { Success: true } line ? line.Groups[1].Value : null);
        http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{port}/") };
        session = "/" + Call("", new
        {
            capabilities = new
            {
                alwaysMatch = new Dictionary<string, object>
                {
                    ["goog:chromeOptions"] = new { binary, args = new[] { "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--disable-background-networking", "--no-proxy-server", "--window-size=1200,1000" } },
                    ["goog:loggingPrefs"] = new { browser = "WARNING" },
                },
            },
        })["sessionId"];
    }

    /// <summary>The console's errors and warnings since it was last asked.</summary>
    public IEnumerable<string> Complaints => Call("/se/log", new { type = "browser" }).AsArray().Select(entry => (string)entry["message"]);

    public void Open(Uri address) => Call("/url", new { url = address });

    public JsonNode Script(string script, params object[] args) => Call("/execute/sync", new { script, args });

    /// <summary>Waits for it to appear, unless the page tells of trouble first.</summary>
    public JsonNode Find(string selector) => Served.Until(() => Script("const t = document.querySelector('#trouble:not([hidden])'); if (t) throw new Error(t.textContent); return document.querySelector(arguments[0])", selector));

    public string Text(string selector) => (string)Script("return arguments[0].textContent", Find(selector));

    public void Click(string selector) => Call($"/element/{Id(selector)}/click", new { });

    public void Type(string selector, string text) => Call($"/element/{Id(selector)}/value", new { text });

    /// <summary>A script cannot make a file from the disk, so they pass through a chooser of its own.</summary>
    public void Drop(string selector, IEnumerable<string> files)
    {
        Script("document.body.append(Object.assign(document.createElement('input'), { id: 'carrier', type: 'file', multiple: true }))");
        Type("#carrier", string.Join('\n', files));
        Script("const dataTransfer = new DataTransfer(); for (const file of carrier.files) dataTransfer.items.add(file); carrier.remove(); arguments[0].dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }))", Find(selector));
    }

    /// <summary>From the element's centre.</summary>
    public void Point(string selector, int x, int y, bool drags = false)
    {
        Script("arguments[0].scrollIntoView({ block: 'center' })", Find(selector));
        object[] moves = [new { type = "pointerMove", origin = Find(selector), x = 0, y = 0 }, new { type = drags ? "pointerDown" : "pause", button = 0 }, new { type = "pointerMove", origin = Find(selector), x, y }, new { type = "pointerUp", button = 0 }];
        Call("/actions", new { actions = new[] { new { type = "pointer", id = "mouse", actions = moves } } });
    }

    public void Resize(int width, int height) => Call("/goog/cdp/execute", new { cmd = "Emulation.setDeviceMetricsOverride", @params = new { width, height, deviceScaleFactor = 1, mobile = false } });

    /// <summary>Keeps a picture of the whole page, if FISHGIS_SHOTS names a folder.</summary>
    public void Shoot(string name)
    {
        if (Environment.GetEnvironmentVariable("FISHGIS_SHOTS") is not { } folder)
            return;
        JsonNode size = Script("return [innerWidth, document.documentElement.scrollHeight]");
        JsonNode shot = Call("/goog/cdp/execute", new { cmd = "Page.captureScreenshot", @params = new { captureBeyondViewport = true, clip = new { x = 0, y = 0, width = size[0], height = size[1], scale = 1 } } });
        File.WriteAllBytes(Path.Combine(folder, name + ".png"), Convert.FromBase64String((string)shot["data"]));
    }

    public void Dispose()
    {
        using (var request = new HttpRequestMessage(HttpMethod.Delete, "session" + session))
            http.Send(request).Dispose();
        driver.Kill(entireProcessTree: true);
        driver.Dispose();
        http.Dispose();
    }

    private string Id(string selector) => (string)Find(selector).AsObject().Single().Value;

    private JsonNode Call(string path, object body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "session" + session + path) { Content = new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json") };
        using HttpResponseMessage answer = http.Send(request);
        JsonNode value = JsonNode.Parse(answer.Content.ReadAsStream())["value"];
        Assert.True(answer.IsSuccessStatusCode, $"{path}: {value}");
        return value;
    }
}
