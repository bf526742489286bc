import 'reflect-metadata';
import { LRUCache } from 'lru-cache';
import { Arg, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { invalidInput } from '../refusal.js';
import { Decimal } from '../scalars.js';
import { currencyDigits } from './currency.js';
import { type Amount, formatAmount } from './money.js';

@ObjectType({ description: 'An exact amount in one currency.', simpleResolvers: true })
export class Money {
  @Field(() => String, { description: 'ISO 4217, upper case. Inputs take any case.' })
  currency!: string;
}

@Resolver(() => Money)
export class MoneyFields {
  private readonly formats = new LRUCache<string, Intl.NumberFormat>({ max: 200 });

  @FieldResolver(() => Decimal, { description: 'With as many decimal places as the currency has.' })
  amount(@Root() { amountMinor, currency }: Amount): string {
    return formatAmount(amountMinor, currency);
  }

  @FieldResolver(() => String, { description: 'For display, such as "$5.90".' })
  formatted(
    @Root() { amountMinor, currency }: Amount,
    @Arg('locale', () => String, { defaultValue: 'en', description: 'A BCP 47 tag, such as "de-CH".' }) locale: string,
  ): string {
    // `Intl` formats a numeric string exactly, where a number would lose digits.
    return this.formatFor(locale, currency).format(formatAmount(amountMinor, currency) as `${number}`);
  }

  private formatFor(locale: string, currency: string): Intl.NumberFormat {
    const key = `${currency} ${locale}`;
    let format = this.formats.get(key);
    if (format) return format;
    const digits = currencyDigits(currency);
    try {
      const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
      format = new Intl.NumberFormat(locale, { style: 'currency', currency, ...places });
    } catch {
      throw invalidInput('locale', 'locale must be a BCP 47 tag, such as "de-CH"');
    }
    this.formats.set(key, format);
    return format;
  }
}
