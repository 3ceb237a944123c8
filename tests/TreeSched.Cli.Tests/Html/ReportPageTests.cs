using System.Text.Json;
using PuppeteerSharp;

namespace TreeSched.Cli.Tests;

/// <summary>Uses the report in a browser.</summary>
public class ReportPageTests : ToolTest
{
    // fifo runs the hub in 0–100 and both leaves in 100–110, for 320. The optimum runs the leaves first, for 130.
    public ReportPageTests() =>
        Tool.Folder.Write("star.csv", "id,parent,length\nhub,,100\nleft,hub,10\nright,hub,10\n");

    [Fact]
    public async Task The_pointer_hovers_selects_zooms_and_pans()
    {
        await using Browser browser = await Open("run", "star.csv", "--scheduler", "fifo");
        Assert.Equal("The flow of fifo is 146.2% above the optimum", await browser.Text("h1"));
        (decimal x, decimal y) = await browser.Point("schedules", 0.97m, 0.375m);
        await browser.Page.Mouse.MoveAsync(x, y);
        Assert.Equal(
            "left\nreleased 0, ran 10, waited 100, finished 110\nthis run: 100 to 110",
            await browser.Text("#tip")
        );

        Assert.Equal("0,114,178,255", await browser.Colour(0.5, 0.125));
        await browser.Page.Mouse.ClickAsync(x, y);
        Assert.Equal("left has 1 conflict: hub", await browser.Text("#selection"));
        Assert.Equal("213,94,0,255", await browser.Colour(0.5, 0.125));
        await browser.Page.ClickAsync("#theme");
        Assert.Equal("230,159,0,255", await browser.Colour(0.5, 0.125));

        await browser.Page.ClickAsync("#zoom-in");
        Assert.Equal("Ticks 28 to 82.", await browser.Text("#range"));
        await browser.Page.Mouse.MoveAsync(x, y);
        await browser.Page.Mouse.DownAsync();
        await browser.Page.Mouse.MoveAsync(x - 800, y);
        await browser.Page.Mouse.UpAsync();
        Assert.Equal("Ticks 56 to 110.", await browser.Text("#range"));
        await browser.Page.Keyboard.DownAsync("Control");
        await browser.Page.Mouse.WheelAsync(0, -100);
        await browser.Page.WaitForFunctionAsync(
            "() => document.getElementById('range').textContent !== 'Ticks 56 to 110.'"
        );
    }

    [Fact]
    public async Task The_keyboard_reaches_everything_in_a_narrow_window()
    {
        await using Browser browser = await Open("compare", "star.csv", "--schedulers", "fifo,optimal");
        await browser.Page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 });
        Assert.Equal("The flow of fifo is 146.2% above the optimum", await browser.Text("h1"));

        // Past the list's heading lie the two jobs that lose.
        await browser.Page.FocusAsync("summary");
        await browser.Press("Tab", "Tab", "Enter");
        Assert.Equal(
            ("The chain that decided the finish of right", "right has 1 conflict: hub"),
            (await browser.Text(".chosen h4"), await browser.Text("#selection"))
        );

        // Past the split of its chain lies a chart, and any chart moves them all.
        await browser.Press("Tab", "Tab", "Escape", "0", "ArrowDown", "+", "ArrowLeft");
        Assert.Equal("hub has 2 conflicts: left, right", await browser.Text("#selection"));
        Assert.Equal("released 0, ran 100, waited 10, finished 110", await browser.Text("#schedules figcaption span"));
        Assert.Equal("Ticks 17 to 71.", await browser.Text("#range"));
        await browser.Press("0", "Escape");
        Assert.Equal(("Ticks 0 to 110.", ""), (await browser.Text("#range"), await browser.Text("#selection")));
        Assert.Equal(360, await browser.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task Every_chart_over_time_has_hover_and_the_same_zoom_and_runs_can_be_chosen()
    {
        await using Browser browser = await Open("compare", "star.csv", "--cores", "2", "--schedulers", "fifo,sjf");
        async Task<string> TipIn(string section, decimal across, decimal down)
        {
            (decimal x, decimal y) = await browser.Point(section, across, down);
            await browser.Page.Mouse.MoveAsync(x, y);
            return await browser.Text("#tip");
        }

        Assert.Equal("Ticks 0 to 1\nsjf: 3\nfifo: 3", await TipIn("time", 0.01m, 0.5m));
        Assert.Equal("left\nlength 10\nthis run: 0 to 10", await TipIn("cores", 0.01m, 0.1m));
        await browser.Page.ClickAsync("#zoom-in");
        Assert.Equal("Ticks 28 to 29\nsjf: 1\nfifo: 3", await TipIn("time", 0.01m, 0.5m));
        Assert.Equal("hub\nlength 100\nthis run: 10 to 110", await TipIn("cores", 0.01m, 0.1m));
        await browser.Page.ClickAsync("[data-choose='1']");
        Assert.Equal("Ticks 28 to 29\nsjf: 1", await TipIn("time", 0.01m, 0.5m));
        await browser.Page.WaitForFunctionAsync(
            "() => document.querySelectorAll('#cores figure[hidden]').length === 1"
        );
    }

    [Fact]
    public async Task Hostile_names_stay_text()
    {
        const string Name = "</script></title><!--<img src=x onerror=alert(1)>\"'&amp;";
        string quoted = JsonSerializer.Serialize(Name);
        Tool.Folder.Write(
            "odd.json",
            $$"""
            { "version": 1, "name": {{quoted}}, "jobs": [ { "id": "a", "length": 9 }, { "id": {{quoted}}, "parent": "a", "length": 1 } ] }
            """
        );
        await using Browser browser = await Open("run", "odd.json", "--scheduler", "fifo");
        await browser.Page.ClickAsync("[data-row]");
        Assert.Equal($"{Name} · TreeSched", await browser.Page.GetTitleAsync());
        Assert.StartsWith(Name, await browser.Text("#headline"));
        Assert.Equal(
            (Name, $"{Name} has 1 conflict: a"),
            (await browser.Text("[data-row]"), await browser.Text("#selection"))
        );
        Assert.Empty(await browser.Page.QuerySelectorAllAsync("img"));
    }

    [Fact]
    public async Task A_time_past_2_to_the_53_is_shown_exactly()
    {
        Tool.Folder.Write("one.csv", "id,parent,length\na,,2\n");
        Tool.Folder.Write("late.csv", "job,start,end\na,9007199254740993,9007199254740995\n");
        await using Browser browser = await Open("run", "one.csv", "--schedule", "late.csv");
        await browser.Page.FocusAsync("canvas");
        await browser.Press("ArrowDown");
        Assert.Equal(
            "released 0, ran 2, waited 9,007,199,254,740,993, finished 9,007,199,254,740,995",
            await browser.Text("#schedules figcaption span")
        );
        Assert.Contains("Means are good to about 15 digits", await browser.Text("section"));
    }

    [Fact]
    public async Task A_network_has_a_row_for_each_node()
    {
        // a sends in 0–3 and b in 3–6, so the packets arrive at 4, 5 and 6.
        Tool.Folder.Write(
            "line.json",
            """
            { "version": 1, "network": { "links": [["a", "b"], ["b", "c"]], "flows": [ { "from": "a", "to": "c", "packets": 3 } ] } }
            """
        );
        await using Browser browser = await Open("run", "line.json");
        Assert.Equal(
            ("The latency of auto is 25.0% above the optimum", "Latencies"),
            (await browser.Text("h1"), await browser.Text("#distribution h2"))
        );
        Assert.Single(await browser.Page.QuerySelectorAllAsync(".chosen .tree"));
        await browser.Page.FocusAsync("canvas");
        await browser.Press("End");
        Assert.Equal("sends nothing", await browser.Text("#schedules figcaption span"));
        await browser.Press("ArrowUp");
        Assert.Equal("sent for 3, waited 0 with packets to send", await browser.Text("#schedules figcaption span"));
    }

    private async Task<Browser> Open(params string[] arguments)
    {
        Reply reply = await Tool.Run([.. arguments, "--report", "out.html"]);
        Assert.True(reply.Code == 0, reply.Error);
        return await Browser.Open(Tool.Folder.PathOf("out.html"));
    }
}
