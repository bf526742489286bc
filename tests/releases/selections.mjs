import { getNamedType, isAbstractType, isLeafType, isRequiredArgument } from 'graphql';

// The things that are read whole where they are listed. Anywhere else they are named by their id.
const OWN_PLACES = {
  User: ['Query.me'],
  Shop: ['Query.shops'],
  Product: ['Query.products'],
  Order: ['Query.myOrders', 'Query.shopOrders'],
  Group: ['Query.group'],
  Member: ['Group.members', 'Query.myParticipations'],
};
const EVERY_STATUS = 'status: [ACTIVE, INACTIVE, LEFT, REMOVED, TRANSFERRED_OUT, REFUNDED]';

function familyOf(type) {
  return type.getInterfaces?.()[0]?.name ?? type.name;
}

function fieldOf(schema, parent, field, place) {
  const type = getNamedType(field.type);
  const isPart = /(Connection|Edge)$/.test(parent.name);
  const here = isPart ? place : `${familyOf(parent)}.${field.name}`;
  const args = [
    ...(field.args.some(({ name }) => name === 'first') ? ['first: 30'] : []),
    ...(here === 'Group.members' && !isPart ? [EVERY_STATUS] : []),
  ];
  // Types of one interface may give one name different types, which cannot share a key in the reply.
  const alias =
    parent.getInterfaces?.()[0]?.getFields()[field.name] || !parent.getInterfaces?.()[0]
      ? ''
      : `${parent.name}_${field.name}: `;
  const call = `${alias}${field.name}${args.length > 0 ? `(${args.join(', ')})` : ''}`;
  if (isLeafType(type)) return call;
  if (field.name === 'edges') return 'edges { cursor }';
  // A guest is found nowhere but in their place.
  const isGuestsPlace = here === 'Member.user' && place === 'Group.members';
  return `${call} ${selectionOf(schema, type, isGuestsPlace ? 'Query.me' : here)}`;
}

/** Selects every field of `type`, as it stands at `place`, such as "Query.me". */
export function selectionOf(schema, type, place) {
  if (OWN_PLACES[familyOf(type)]?.includes(place) === false) return '{ id }';
  if (isAbstractType(type)) {
    const cases = schema.getPossibleTypes(type).map((kind) => `... on ${kind} ${selectionOf(schema, kind, place)}`);
    return `{ __typename ${cases.join(' ')} }`;
  }
  const fields = Object.values(type.getFields()).filter(({ args }) => !args.some(isRequiredArgument));
  return `{ ${fields.map((field) => fieldOf(schema, type, field, place)).join(' ')} }`;
}

/** The operation that calls one root field, with a variable for each argument that is given. */
export function operationOf(schema, name, variables, selection) {
  const root = name in schema.getQueryType().getFields() ? schema.getQueryType() : schema.getMutationType();
  const field = root.getFields()[name];
  const args = field.args.filter((arg) => arg.name in variables);
  const list = (print) => (args.length > 0 ? `(${args.map(print).join(', ')})` : '');
  const type = getNamedType(field.type);
  const body = selection ?? (isLeafType(type) ? '' : selectionOf(schema, type, `${root}.${name}`));
  const head = `${root.name.toLowerCase()}${list((arg) => `$${arg.name}: ${arg.type}`)}`;
  return `${head} { ${name}${list((arg) => `${arg.name}: $${arg.name}`)} ${body} }`;
}
