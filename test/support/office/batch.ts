// Carries out one request from office.js. The wire format is private, which is why its version is pinned.
import { fail } from "./checks.ts";

/** Excel on the web's limit, each way. */
const MOST_BYTES = 5_000_000;
const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

const bytes = (json) => new TextEncoder().encode(json).length;
const refusal = (Code, Message) => JSON.stringify({ Error: { Code, Message } });

function requireMember(object, name) {
  if (object === null) fail("InvalidObjectPath", `${name} was asked of a null object.`);
  if (!/^_?[A-Z]/.test(name) || !(name in object)) fail("ApiNotFound", `The stand-in for Excel has no ${name} here.`);
  return object;
}

const member = (object, name) => requireMember(object, name)[name];
const identity = (object) => object && { Id: object.Id, _ReferenceId: object._ReferenceId };

function query(object, names) {
  if (object === null) return null;
  if (names.length === 0) fail("InvalidArgument", "Name the properties to load.");
  if (object.items) {
    const ofItems = names.map((name) => name.replace(/^items\//, ""));
    return { _Items: object.items.map((item) => query(item, ofItems)) };
  }
  const members = names.map((name) => name[0].toUpperCase() + name.slice(1));
  return { ...identity(object), ...Object.fromEntries(members.map((name) => [name, member(object, name)])) };
}

/** Actions before one that fails stay done, as in Excel. `beforeAction` may throw, to make one fail. */
export function runBatch(request, { workbook, service, beforeAction }) {
  if (bytes(request) > MOST_BYTES) return refusal("RequestPayloadSizeLimitExceeded", "The request is too large.");
  const { Actions, ObjectPaths } = JSON.parse(request);
  const objects = new Map();

  const argumentsOf = ({ ArgumentInfo: info }) =>
    (info?.Arguments ?? []).map((value, i) => (info.ReferencedObjectPathIds?.[i] ? objectAt(value) : value));
  const invoke = (object, name, call) => member(object, name).apply(object, argumentsOf(call));
  const follow = {
    [PATH.root]: () => workbook,
    [PATH.service]: () => service,
    [PATH.method]: (path) => invoke(objectAt(path.ParentObjectPathId), path.Name, path),
    [PATH.property]: (path) => member(objectAt(path.ParentObjectPathId), path.Name),
    [PATH.indexer]: (path) => invoke(objectAt(path.ParentObjectPathId), "GetItem", path),
    [PATH.reference]: (path) => workbook.references.get(path.Name) ?? fail("InvalidReference", "It was released."),
    [PATH.nothing]: () => null,
  };
  function objectAt(id) {
    if (!objects.has(id)) objects.set(id, follow[ObjectPaths[id].ObjectPathType](ObjectPaths[id]));
    return objects.get(id);
  }
  const perform = {
    [ACTION.instantiate]: identity,
    [ACTION.query]: (object, action) => query(object, action.QueryInfo.Select ?? []),
    [ACTION.method]: (object, action) =>
      object === null && action.Name === "_KeepReference" ? undefined : invoke(object, action.Name, action),
    [ACTION.set]: (object, action) => void (requireMember(object, action.Name)[action.Name] = argumentsOf(action)[0]),
  };

  const Results = [];
  for (const [ActionIndex, action] of Actions.entries()) {
    if (action.ActionType === ACTION.trace) {
      Results.push({ ActionId: action.Id, Value: null });
      continue;
    }
    try {
      beforeAction(action.Name);
      const Value = perform[action.ActionType](objectAt(action.ObjectPathId), action);
      if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
    } catch (error) {
      const failure = { Code: error.code ?? "GeneralException", Message: error.message, ActionIndex };
      return JSON.stringify({ Error: failure, ProcessedResults: { Results } });
    }
  }
  const response = JSON.stringify({ Results });
  return bytes(response) > MOST_BYTES
    ? refusal("ResponsePayloadSizeLimitExceeded", "The response is too large.")
    : response;
}
