import type { Prisma } from '../../generated/prisma/client.js';
import type { Session } from '../../platform/database/transaction.js';

/** Only those that are pending, so that a failure never undoes a payment. */
export async function failTopUps({ prisma }: Session, where: Prisma.TopUpWhereInput): Promise<void> {
  await prisma.topUp.updateMany({
    where: { ...where, status: 'PENDING' },
    data: { status: 'FAILED', paymentUrl: null, dueAt: null },
  });
}
