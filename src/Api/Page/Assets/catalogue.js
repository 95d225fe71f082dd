// What the page takes from the OpenAPI document: the examples, and the fields that say how to read a file.

/** @import { SolveRequest } from "./types.js" */
import { call } from "./api.js";

/** @typedef {{ summary: string, value: SolveRequest }} Example */
/** @typedef {{ parameters?: { name: string, description: string }[], requestBody: { content: Record<string, { examples: Record<string, Example> }> } }} Operation */

/** @returns {Promise<{ examples: Example[], fileFields: Map<string, string> }>} */
export async function loadCatalogue() {
  /** @type {{ paths: Record<string, { post: Operation }> }} */
  const { paths } = await (await call("swagger/v1/swagger.json")).json();
  const examples = Object.values(paths["/v1/least-core"].post.requestBody.content["application/json"].examples);
  return {
    // A remote game needs a source that only an operator can configure.
    examples: examples.filter((example) => example.value.game?.type !== "remote"),
    fileFields: new Map(paths["/v1/games/import"].post.parameters?.map((field) => [field.name, field.description])),
  };
}
