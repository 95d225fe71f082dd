using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace LeastCore.Api.Tests.Page;

[Collection(nameof(Browser))]
public sealed class SwaggerTests(Browser browser)
{
    [SlowFact]
    public async Task Swagger_UI_tries_out_the_papers_example()
    {
        await using Visit visit = await browser.OpenAsync("/swagger");
        ILocator operation = visit[".opblock:has([data-path='/v1/least-core'])"];
        await operation.Locator(".opblock-summary-control").ClickAsync();
        await Expect(operation.Locator("textarea")).ToHaveValueAsync(new Regex("lexicographic"));
        await visit.Press("Execute");
        await visit.Shows(".live-responses-table", "\"exactValue\": \"19/5\"");
    }

    [SlowFact]
    public async Task Swagger_UI_tries_out_a_file()
    {
        await using Visit visit = await browser.OpenAsync("/swagger");
        await visit[".opblock:has([data-path='/v1/least-core/file']) .opblock-summary-control"].ClickAsync();
        await visit["[data-param-name=type] input"].FillAsync("table");
        await visit["[data-param-name=sense] input"].FillAsync("cost");
        byte[] pair = Encoding.UTF8.GetBytes("coalition,cost\nAnn,4\nBen,5\nAnn+Ben,12.5\n");
        await visit["input[type=file]"].SetInputFilesAsync(new FilePayload { Name = "pair.csv", MimeType = "text/csv", Buffer = pair });
        await visit.Press("Execute");
        await visit.Shows(".live-responses-table", "\"exactValue\": \"7/4\"");
    }
}
