import {
  AccessAddItemDocument,
  AccessBuySeatsDocument,
  AccessCheckoutDocument,
  AccessCreateCartDocument,
  AccessCreateExpenseGroupDocument,
  AccessLendAndSettleDocument,
  AccessPlaceCartDocument,
  AttachmentAddDocument,
  ClassCreateDocument,
  CommentAddDocument,
  CreateProductDocument,
  CreateShopDocument,
  CreateTeamGroupDocument,
  GroupDocument,
  JoinGroupDocument,
  JoiningAskDocument,
  JoiningSetApprovalDocument,
  PayoutRequestDocument,
  UpdateProductDocument,
} from '../generated/operations.js';
import { Club } from '../groups/membership/club.js';
import type { People, Person } from '../support/people.js';
import { type Cast, gatherCast } from './cast.js';

/** What a row needs to know of one group. */
export interface StagedGroup {
  id: string;
  code: string;
  invitation?: { id: string; token: string };
}

export type Stage = Awaited<ReturnType<typeof setStage>>;

/** One group of each kind with the whole cast in its places, and one of everything else that has an id. */
export async function setStage(world: People) {
  const cast = await gatherCast(world);
  const { creator, member, shopOwner } = cast;
  // Neither is a caller: they are who the callers remove and add.
  const [subject, newcomer] = [await world.person({ balance: '1000' }), await world.person()];

  const shopId = (await shopOwner.run(CreateShopDocument, { input: { name: 'Corner Shop', currency: 'USD' } }))
    .createShop.id;
  const groupBuying = { groupPrice: '8', groupSize: 20, timeLimitHours: 24 };
  const product = { shopId, name: 'Tea', price: '10', stock: 1000, groupBuying };
  const productId = (await shopOwner.run(CreateProductDocument, { input: product })).createProduct.id;

  const team = (await creator.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  const lessons = (await creator.run(ClassCreateDocument, { input: { name: '7b' } })).createClassGroup;
  const flat = (await creator.run(AccessCreateExpenseGroupDocument)).createExpenseGroup;
  const fill = ({ id }: { id: string }) => fillClub(new Club(world, id, creator), cast, subject);
  const groups = {
    PURCHASE: await openPurchase(productId, creator, [member, cast.bystander, cast.admin]),
    ORDER: await openCart(shopId, cast),
    EXPENSE: await fill(flat),
    CLASS: await fill(lessons),
    TEAM: await fill(team),
  };

  const offSaleId = (await shopOwner.run(CreateProductDocument, { input: product })).createProduct.id;
  const blockedPurchase = await openPurchase(offSaleId, creator, [member, cast.bystander, cast.admin]);
  await shopOwner.run(UpdateProductDocument, { input: { productId: offSaleId, isAvailable: false } });

  const placeOf = async (person: Person, id: string) => (await person.run(GroupDocument, { id })).group!.myMember!.id;
  const places: Record<string, string> = {};
  for (const { id } of Object.values(groups)) places[id] = await placeOf(member, id);
  const [lender, borrower] = [places[flat.id]!, await placeOf(subject, flat.id)];
  const { addExpense, recordPayment } = await member.run(AccessLendAndSettleDocument, {
    groupId: flat.id,
    lender,
    borrower,
  });

  const placedCart = await openCart(shopId, cast);
  await member.run(AccessAddItemDocument, { groupId: placedCart.id, productId });

  return {
    cast,
    groups,
    /** The places of `member`, by the id of the group. */
    places,
    shopId,
    productId,
    lender,
    borrower,
    subjectId: subject.id,
    newcomerId: newcomer.id,
    expenseId: addExpense.id,
    paymentId: recordPayment.id,
    attachmentId: (
      await member.run(AttachmentAddDocument, {
        expenseId: addExpense.id,
        fileName: 'bill.pdf',
        base64: btoa('%PDF-1.7'),
      })
    ).addAttachment.id,
    commentId: (await member.run(CommentAddDocument, { expenseId: addExpense.id, text: 'Thanks' })).addComment.id,
    addressId: (await member.address()).id,
    payoutId: (await member.run(PayoutRequestDocument, { amount: 1, key: 'staged' })).requestPayout.id,
    blockedPurchase,
    door: await guardedTeam(world, cast, subject),
    otherPurchaseId: (await openPurchase(productId, subject, [])).id,
    checkoutId: (await member.run(AccessCheckoutDocument, { input: { productId, quantity: 1 } })).createCheckoutSession
      .id,
    itemId: (await member.run(AccessAddItemDocument, { groupId: groups.ORDER.id, productId })).addOrderItem.id,
    orderId: (await creator.run(AccessPlaceCartDocument, { groupId: placedCart.id })).placeGroupOrder.id,
  };
}

async function openPurchase(productId: string, opener: Person, joiners: Person[]): Promise<StagedGroup> {
  const { id, code } = (await opener.run(AccessBuySeatsDocument, { input: { productId, quantity: 1 } })).buySeats
    .group!;
  for (const joiner of joiners)
    await joiner.run(AccessBuySeatsDocument, { input: { productId, quantity: 1, groupId: id } });
  return { id, code: code! };
}

async function openCart(shopId: string, { creator, member, bystander, admin }: Cast): Promise<StagedGroup> {
  const { id, code } = (await creator.run(AccessCreateCartDocument, { shopId })).createOrderGroup;
  for (const joiner of [member, bystander, admin]) await joiner.run(JoinGroupDocument, { code: code! });
  return { id, code: code! };
}

/** A team that needs approval. `teacher` has asked to join it, and is invited too. */
async function guardedTeam(world: People, cast: Cast, subject: Person) {
  const { creator, teacher } = cast;
  const { id } = (await creator.run(CreateTeamGroupDocument, { input: { name: 'Inner circle' } })).createTeamGroup;
  const club = new Club(world, id, creator);
  const { code } = await fillClub(club, cast, subject);
  await creator.run(JoiningSetApprovalDocument, { groupId: id });
  const requestId = (await teacher.run(JoiningAskDocument, { code })).requestToJoin.id;
  return { code, requestId, invitationId: (await club.invite({ userId: teacher.id })).id };
}

async function fillClub(club: Club, cast: Cast, subject: Person): Promise<StagedGroup> {
  // Made first, so that it is no later act of an admin for those who then lose their access.
  const invitation = await club.invite();
  for (const person of [cast.member, cast.bystander, subject]) await club.add(person);
  for (const person of [cast.admin, cast.inactive, cast.removed]) await club.add(person, { role: 'ADMIN' });
  await club.update(cast.inactive, { status: 'INACTIVE', role: 'ADMIN' });
  await club.remove(cast.removed);
  return { id: club.groupId, code: await club.newCode(), invitation };
}
