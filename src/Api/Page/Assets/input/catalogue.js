// What the page learns from the service: the types of game with their fields and samples, and the JSON examples.

/** @import { GameType, QueryField, SolveRequest } from "../common/types.js" */
import { call } from "../common/api.js";

/** @typedef {{ types: GameType[], fields: QueryField[] }} Catalogue */
/** @typedef {{ summary: string, value: SolveRequest }} Example */

/** @type {Catalogue | undefined} */
let catalogue;

/** @returns {Promise<Catalogue>} */
export async function loadCatalogue() {
  catalogue ??= /** @type {Catalogue} */ (await (await call("v1/games/types")).json());
  return catalogue;
}

/**
 * @param {GameType} type
 * @returns {Promise<File>}
 */
export async function loadSample({ sample }) {
  const response = await call(`.${sample.url}`);
  return new File([await response.blob()], sample.fileName);
}

/** @returns {Promise<Example[]>} */
export async function loadExamples() {
  const { paths } = await (await call("swagger/v1/swagger.json")).json();

  /** @type {Example[]} */
  const examples = Object.values(paths["/v1/least-core"].post.requestBody.content["application/json"].examples);

  // A game with a source needs one that only an operator can configure.
  return examples.filter(({ value }) => !(value.game && "source" in value.game));
}
