using System.Globalization;
using System.Text;

namespace TreeSched.Scenarios;

/// <summary>Reads the statements of a <c>build.ninja</c> and of the files that it includes. No command is expanded or run.</summary>
internal sealed class NinjaManifest(string folder, Import import)
{
    /// <summary>A generator writes a link of all objects on one line.</summary>
    private const int MaxLineLength = 1 << 28;
    private const int MaxDepth = 64;
    private const int MaxFiles = 200_000;

    private readonly NinjaGraph graph = new();
    private readonly List<int> outputs = [];
    private readonly List<int> inputs = [];
    private int files;
    private long edges;

    // How much more the variables may hold than was written for them.
    private long allowance = 1L << 28;

    public NinjaGraph Read(TextInput text)
    {
        NinjaScope scope = new(null);
        ReadFile(text, scope, depth: 0);
        graph.LogFolder = scope.Variable("builddir") ?? "";
        return graph;
    }

    /// <summary>The next line that is no comment, joined to those after it by a closing <c>$</c>.</summary>
    private static string? NextLine(TextInput text)
    {
        string? line;
        while (
            (line = text.ReadLine(MaxLineLength)) is not null && line.AsSpan().TrimStart() is [] or ['#', ..] or "\x1A"
        ) { }

        StringBuilder? joined = null;
        while (line is not null && (line.Length - line.AsSpan().TrimEnd('$').Length) % 2 == 1)
        {
            (joined ??= new StringBuilder()).Append(line.AsSpan(..^1));
            line = joined.Length > MaxLineLength
                ? throw text.Error(text.LinesRead, $"the statement has over {MaxLineLength:N0} characters; split it")
                : text.ReadLine(MaxLineLength)?.TrimStart(' ') ?? "";
        }

        return joined?.Append(line).ToString() ?? line;
    }

    private static ReadOnlySpan<char> SplitBinding(ReadOnlySpan<char> line, out ReadOnlySpan<char> value)
    {
        ReadOnlySpan<char> rest = line;
        ReadOnlySpan<char> name = NinjaText.TakeName(ref rest);
        value =
            !name.IsEmpty && rest.StartsWith('=')
                ? rest[1..].TrimStart(' ')
                : throw new FormatException(
                    $"{Excerpt.Quote(line.Trim())} is no statement or 'name = value'; generate the file again"
                );
        return name;
    }

    private static Dictionary<string, string> Unexpanded(List<string> bindings)
    {
        Dictionary<string, string> values = [];
        bindings.ForEach(line =>
            values[SplitBinding(line, out ReadOnlySpan<char> value).ToString()] = value.ToString()
        );
        return values;
    }

    private void ReadFile(TextInput text, NinjaScope scope, int depth)
    {
        List<string> bindings = [];
        for (string? next = NextLine(text); next is { } statement;)
        {
            int line = text.LinesRead;
            bindings.Clear();
            while ((next = NextLine(text)) is [' ' or '\t', ..])
            {
                bindings.Add(next);
            }

            try
            {
                ReadStatement(statement, bindings, scope, depth);
            }
            catch (FormatException fault)
            {
                throw text.Error(line, fault.Message);
            }
        }
    }

    private void ReadStatement(string statement, List<string> bindings, NinjaScope scope, int depth)
    {
        ReadOnlySpan<char> rest = statement;
        ReadOnlySpan<char> keyword = NinjaText.TakeName(ref rest);
        switch (keyword)
        {
            case "build":
                ReadBuild(rest, bindings, scope);
                return;
            case "rule":
                scope.Rules[NinjaText.TakeName(ref rest).ToString()] = Unexpanded(bindings);
                return;
            case "pool":
                ReadOnlySpan<char> given = NinjaText.Expand(Unexpanded(bindings).GetValueOrDefault("depth"), scope);
                graph.PoolDepths[NinjaText.TakeName(ref rest).ToString()] =
                    int.TryParse(given, CultureInfo.InvariantCulture, out int most)
                        ? most
                        : throw new FormatException("the pool has no depth; add a line such as '  depth = 1'");
                return;
            case "default":
                TakePaths(ref rest, scope, graph.Defaults);
                break;
            case "include" or "subninja":
                string path = NinjaText.Expand(NinjaText.TakePath(ref rest), scope).ToString();
                Include(path, keyword is "include" ? scope : new NinjaScope(scope), depth + 1);
                break;
            default:
                string name = SplitBinding(statement, out ReadOnlySpan<char> value).ToString();
                scope.Variables[name] = Expanded(value, scope).ToString();
                break;
        }

        if (bindings.Count > 0)
        {
            throw new FormatException(
                "an indented line follows, as only a rule, pool or build may have; remove its indent"
            );
        }
    }

    private void Include(string name, NinjaScope scope, int depth)
    {
        string path = NinjaReader.Existing(Path.Combine(folder, name))
            ?? throw new FormatException($"there is no file {Excerpt.Quote(name)}; copy it along with build.ninja");
        if (depth > MaxDepth || ++files > MaxFiles)
        {
            throw new FormatException(
                $"the includes make a loop, or are over {MaxDepth} deep or {MaxFiles:N0} in all; include fewer"
            );
        }

        import.Findings.Paths.Add(path);
        using var text = TextInput.Open(path, import.Cancellation);
        ReadFile(text, scope, depth);
    }

    private void ReadBuild(ReadOnlySpan<char> rest, List<string> bindings, NinjaScope outer)
    {
        // Most bindings are flags of the command, which matter only if a path or the rule's pool may use them.
        NinjaScope scope = bindings.Count > 0 ? new NinjaScope(outer) : outer;
        bool needsAll = rest.Contains('$');
        Bind(bindings, scope, outer, needsAll);

        outputs.Clear();
        inputs.Clear();
        TakePaths(ref rest, scope, outputs);
        TakePathsAfter("|", ref rest, scope, outputs);
        if (outputs.Count == 0 || !rest.StartsWith(':'))
        {
            throw new FormatException("the statement lacks an output or its colon; write 'build OUTPUT: RULE INPUT'");
        }

        rest = rest[1..];
        ReadOnlySpan<char> ruleName = NinjaText.TakeName(ref rest);
        Dictionary<string, string>? rule = outer.Rule(ruleName);
        if (rule is null && ruleName is not "phony")
        {
            throw new FormatException(
                $"unknown rule {Excerpt.Quote(ruleName)}; define it above, or generate the file again"
            );
        }

        TakePaths(ref rest, scope, inputs);
        TakePathsAfter("|", ref rest, scope, inputs);
        TakePathsAfter("||", ref rest, scope, inputs);
        int[] needed = [.. inputs];
        TakePathsAfter("|@", ref rest, scope, inputs);
        if (!rest.IsEmpty)
        {
            throw new FormatException($"{Excerpt.Quote(rest)} is out of place; write a colon in a path as $:");
        }

        if (graph.Steps.Count == Limits.MaxJobs || (edges += needed.Length) > Limits.MaxDependencies)
        {
            throw new FormatException(
                $"more than {Limits.MaxJobs:N0} steps or {Limits.MaxDependencies:N0} inputs; split the build"
            );
        }

        Bind(
            needsAll || rule?.GetValueOrDefault("pool")?.Contains('$') != true ? [] : bindings,
            scope,
            outer,
            all: true
        );
        string Setting(string name) =>
            scope != outer && scope.Variables.TryGetValue(name, out string? own) ? own
            : rule?.GetValueOrDefault(name) is { } ofRule ? NinjaText.Expand(ofRule, scope).ToString()
            : outer.Variable(name) ?? "";
        graph.DynamicSteps += Setting("dyndep").Length > 0 ? 1 : 0;
        graph.Add(
            new NinjaStep(outputs[0], needed, rule is null, Setting("generator").Length > 0, Setting("pool").Trim()),
            outputs
        );
    }

    private static void Bind(List<string> bindings, NinjaScope scope, NinjaScope outer, bool all)
    {
        foreach (string line in bindings)
        {
            ReadOnlySpan<char> name = SplitBinding(line, out ReadOnlySpan<char> value);
            if (all || name is "pool" or "dyndep" or "generator")
            {
                scope.Variables[name.ToString()] = NinjaText.Expand(value, outer).ToString();
            }
        }
    }

    private void TakePathsAfter(string mark, ref ReadOnlySpan<char> rest, NinjaScope scope, List<int> paths)
    {
        if (rest.StartsWith(mark) && rest[mark.Length..] is not ['|' or '@', ..])
        {
            rest = rest[mark.Length..].TrimStart(' ');
            TakePaths(ref rest, scope, paths);
        }
    }

    private void TakePaths(ref ReadOnlySpan<char> rest, NinjaScope scope, List<int> paths)
    {
        while (NinjaText.TakePath(ref rest) is { IsEmpty: false } written)
        {
            paths.Add(
                Expanded(written, scope) is { IsEmpty: false } path
                    ? graph.NumberOf(path)
                    : throw new FormatException($"the path {Excerpt.Quote(written)} is empty; set its variable above")
            );
        }
    }

    /// <summary>Expands what will be kept. A few lines can double a variable again and again.</summary>
    private ReadOnlySpan<char> Expanded(ReadOnlySpan<char> text, NinjaScope scope)
    {
        ReadOnlySpan<char> result = NinjaText.Expand(text, scope);
        allowance += (4L * text.Length) - result.Length;
        return allowance >= 0
            ? result
            : throw new FormatException("the variables expand to too much text; shorten them");
    }
}
