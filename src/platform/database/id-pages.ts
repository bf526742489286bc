import type { PageRequest } from '../../common/pages/page-request.js';

type IdPage = Pick<PageRequest<never>, 'afterKey' | 'take' | 'offset'>;

interface IdPageQuery<Where> {
  where: Where & { id?: { gt?: string; lt?: string } };
  orderBy: { id: 'asc' | 'desc' };
  take: number;
  skip: number;
}

/** The arguments of Prisma's `findMany` for a page in the order of creation. */
export function oldestFirst<const Where>({ afterKey, take, offset }: IdPage, where: Where): IdPageQuery<Where> {
  return { where: { ...where, id: { gt: afterKey ?? undefined } }, orderBy: { id: 'asc' }, take, skip: offset };
}

export function newestFirst<const Where>({ afterKey, take, offset }: IdPage, where: Where): IdPageQuery<Where> {
  return { where: { ...where, id: { lt: afterKey ?? undefined } }, orderBy: { id: 'desc' }, take, skip: offset };
}
