using System.Collections.Concurrent;
using PuppeteerSharp;

namespace TreeSched.Cli.Tests;

/// <summary>A file open in the Chromium that is on the PATH. Closing it checks that it raised no error and fetched nothing.</summary>
internal sealed class Browser(IBrowser chromium, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    public IPage Page => page;

    public static async Task<Browser> Open(string path)
    {
        string[] flags =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        IBrowser chromium = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Prerequisite.Program("chromium", "chromium-browser", "google-chrome"),
                Args = Environment.IsPrivilegedProcess ? [.. flags, "--no-sandbox"] : flags,
                DefaultViewport = new ViewPortOptions { Width = 1100, Height = 1600 },
            }
        );
        Browser browser = new(chromium, await chromium.NewPageAsync());
        string address = new Uri(path).AbsoluteUri;
        browser.Page.Console += (_, line) => browser.faults.Enqueue(line.Message.Text);
        browser.Page.PageError += (_, error) => browser.faults.Enqueue(error.Message);
        browser.Page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address)
            {
                browser.faults.Enqueue($"requested {sent.Request.Url}");
            }
        };
        await browser.Page.GoToAsync(address);
        return browser;
    }

    public Task<string> Text(string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    public async Task Press(params string[] keys)
    {
        foreach (string key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>A point of a section's first chart, from fractions of its width and height.</summary>
    public async Task<(decimal X, decimal Y)> Point(string section, decimal across, decimal down)
    {
        IElementHandle chart = await page.QuerySelectorAsync($"#{section} canvas");
        await chart.EvaluateFunctionAsync("chart => chart.scrollIntoView({ block: 'center' })");
        BoundingBox box = await chart.BoundingBoxAsync();
        return (box.X + (across * box.Width), box.Y + (down * box.Height));
    }

    /// <summary>The first Gantt chart's colour at such a point, after the next repaint.</summary>
    public Task<string> Colour(double across, double down) =>
        page.EvaluateFunctionAsync<string>(
            """
            async (across, down) => {
              await new Promise(requestAnimationFrame);
              const chart = document.querySelector('#schedules canvas');
              const copy = new OffscreenCanvas(chart.width, chart.height).getContext('2d');
              copy.drawImage(chart, 0, 0);
              return copy.getImageData(across * chart.width, down * chart.height, 1, 1).data.join();
            }
            """,
            across,
            down
        );

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        Assert.Empty(faults);
    }
}
