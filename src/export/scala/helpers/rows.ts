/** The steps that make rows from several records. */
export const ROW_HELPERS = String.raw`
/** One row for each item of the list under the key, with the fields of its record. */
def unnestKey(key: String): Reads[JsArray] = {
  def fieldsOf(item: JsValue) = item.asOpt[JsObject].getOrElse(Json.obj(key -> item))
  val rows = Reads.of[JsObject].flatMapResult { record =>
    val (own, list) = (record - key, record.value.get(key).filter(_ != JsNull).getOrElse(JsArray()))
    eachItem(Reads(item => withFields(own, fieldsOf(item), key + "_"))).reads(list).repath(__ \ key)
  }
  Reads {
    case record: JsObject => rows.reads(record).fold(JsError(_), found => JsSuccess(JsArray(found)))
    case records          => eachItem(rows).reads(records).map(all => JsArray(all.flatten))
  }
}

/** One row for each item of the list at a path of keys, with the fields of its record. */
def unnest(path: JsPath, keepEmpty: Boolean): Reads[JsArray] = {
  val keys = path.path.collect { case KeyPathNode(key) => key }
  def withoutList(record: JsObject, way: List[String]): JsObject = (way.tail, record.value.get(way.head)) match {
    case (Nil, _) => record - way.head
    case (rest, Some(child: JsObject)) if child.keys.nonEmpty =>
      val left = withoutList(child, rest)
      if (left.keys.isEmpty) record - way.head else record + (way.head -> left)
    case _ => record
  }
  val rows = both(Reads.of[JsObject], path.readWithDefault[JsArray](JsArray())).flatMap { case (record, list) =>
    val own = withoutList(record, keys)
    def fieldsOf(item: JsValue) = item.asOpt[JsObject].getOrElse(Json.obj(keys.last -> item))
    if (list.value.isEmpty) Reads.pure[Seq[JsObject]](if (keepEmpty) Seq(own) else Nil)
    else forgetPath(path.json.pick.andThen(eachItem(Reads(item => withFields(own, fieldsOf(item), keys.last + "_")))))
  }
  Reads {
    case record: JsObject => rows.reads(record).map(JsArray(_))
    case records          => eachItem(rows).reads(records).map(all => JsArray(all.flatten))
  }
}

/** The record with more fields after its own. One whose name is taken gets the prefix. */
def withFields(record: JsObject, added: JsObject, prefix: String): JsResult[JsObject] = {
  val prefixed = added.fields.map(_._1).filter(record.keys).map(prefix + _)
  prefixed.find(name => record.keys(name) || added.keys(name)) match {
    case Some(name) => JsError(JsonValidationError("error.key.collision", name))
    case None =>
      val fields = added.fields.map { case (key, value) => (if (record.keys(key)) prefix + key else key) -> value }
      JsSuccess(JsObject(record.fields ++ fields))
  }
}

/** What records are matched by: the text of a scalar, or of each in a list. Missing and null match nothing. */
def matchKey(found: JsLookupResult): Reads[Option[Seq[String]]] = {
  val parts = found.getOrElse(JsNull) match {
    case JsArray(items) => items.toSeq
    case scalar         => Seq(scalar)
  }
  val known = parts.takeWhile(_ != JsNull)
  Reads(_ => untilError(known.map(keyAt(__).reads)).map(texts => if (known.size == parts.size) Some(texts) else None))
}

/** A list to join, the path at which its errors are reported, and the key of the record at an index. */
final case class JoinSide(list: Reads[JsArray], path: JsPath, key: Int => Reads[Option[Seq[String]]])

/** The rows for a record and its matches. */
type Joining = (JsObject, Seq[JsValue]) => JsResult[Seq[JsObject]]

def joinLists[A <: JsValue](
    left: JoinSide,
    right: JoinSide,
    value: Int => Reads[A],
    rows: Joining,
    ofObjects: Boolean
): Reads[JsArray] = both(left.list, right.list).flatMap { case (records, others) =>
  def entry(i: Int) = right.key(i).flatMap[Option[(Seq[String], JsValue)]] {
    case None                   => Reads.pure(None)
    case Some(key) if ofObjects => forgetPath(value(i)).andThen(Reads.of[JsObject]).map(obj => Some(key -> obj))
    case Some(key)              => value(i).map(json => Some(key -> json))
  }
  def over[B](list: JsArray, path: JsPath)(reads: Int => Reads[B]) =
    forgetPath(Reads(_ => eachItemWithIndex(reads).reads(list).repath(path)))
  over(others, right.path)(entry).map(entries => inGroups(entries.flatten).toMap).flatMap { matches =>
    over(records, left.path) { i =>
      both(Reads.of[JsObject], left.key(i)).flatMap { case (record, key) =>
        Reads(_ => rows(record, key.flatMap(matches.get).getOrElse(Nil)))
      }
    }.map(all => JsArray(all.flatten))
  }
}

/** A record without a match gets one row too. */
def orUnmatched(rows: Joining): Joining =
  (record, matches) => rows(record, if (matches.isEmpty) Seq(JsNull) else matches)

def withMatchUnder(name: String): Joining =
  (record, matches) => JsSuccess(matches.map(one => record + (name -> one)))

def withMatchesUnder(name: String): Joining =
  (record, matches) => JsSuccess(Seq(record + (name -> JsArray(matches))))

/** The fields of each match join those of the record, except the keys that both were matched by. */
def withMatchFields(shared: String*): Joining = { (record, matches) =>
  val added = matches.map(one => shared.foldLeft(one.asOpt[JsObject].getOrElse(Json.obj()))(_ - _))
  untilError(added.map(withFields(record, _, "right_")))
}

/** A field of a row of totals. It adds the values at its path that are not null, and is then told their number. */
final case class Column(
    name: String,
    path: JsPath,
    add: (Option[JsValue], JsValue) => JsResult[JsValue],
    finish: (Option[JsValue], Int) => JsResult[JsValue] = (total, _) => JsSuccess(total.getOrElse(JsNull)),
    isKey: Boolean = false,
    takesNull: Boolean = false
)

def keyColumn(name: String, path: JsPath): Column =
  Column(name, path, (first, value) => JsSuccess(first.getOrElse(value)), isKey = true)

def countColumn(name: String): Column =
  Column(name, __, (_, item) => JsSuccess(item), (_, count) => JsSuccess(JsNumber(count)), takesNull = true)

def sumColumn(name: String, path: JsPath): Column =
  Column(name, path, addToSum, (sum, _) => JsSuccess(sum.getOrElse(JsNumber(0))))

def averageColumn(name: String, path: JsPath): Column = Column(name, path, addToSum, {
  case (Some(JsNumber(sum)), count) => calculate(sum, count)(_ / _).reads(JsNull).map(JsNumber(_))
  case _                            => JsSuccess(JsNull)
})

def addToSum(sum: Option[JsValue], value: JsValue): JsResult[JsValue] =
  value.validate[JsNumber].flatMap { number =>
    calculate(number.value, sum.fold(BigDecimal(0))(_.as[JsNumber].value))(_ + _).reads(value).map(JsNumber(_))
  }

def leastColumn(name: String, path: JsPath): Column =
  Column(name, path, (best, value) => JsSuccess(best.filter(jsonOrder.lteq(_, value)).getOrElse(value)))

def greatestColumn(name: String, path: JsPath): Column =
  Column(name, path, (best, value) => JsSuccess(best.filter(jsonOrder.gteq(_, value)).getOrElse(value)))

/** One row for each combination of the key columns, in the order of their first items. Without keys, one object. */
def totalsOf(columns: Column*): Reads[JsValue] = Reads { json =>
  val keys = columns.filter(_.isKey)
  def blank = Array.fill[(Option[JsValue], Int)](columns.size)((None, 0))
  val groups = mutable.LinkedHashMap.empty[Seq[JsValue], Array[(Option[JsValue], Int)]]
  if (keys.isEmpty) groups(Nil) = blank
  val tally = Reads[Unit] { item =>
    val tallies = groups.getOrElseUpdate(keys.map(key => hitsOf(item, key.path).headOption.getOrElse(JsNull)), blank)
    val results = for {
      (column, i) <- columns.iterator.zipWithIndex
      value <- hitsOf(item, column.path) if value != JsNull || column.takesNull
    } yield column.add(tallies(i)._1, value).repath(column.path).map { total =>
      tallies(i) = (Some(total), tallies(i)._2 + 1)
    }
    results.find(_.isError).getOrElse(JsSuccess(()))
  }
  def row(tallies: Array[(Option[JsValue], Int)]) = untilError(columns.zip(tallies).map { case (column, (total, n)) =>
    column.finish(total, n).map(column.name -> _)
  }).map(JsObject(_))
  for (_ <- eachItem(tally).reads(json); rows <- untilError(groups.values.toList.map(row)))
    yield if (keys.isEmpty) rows.head else JsArray(rows)
}
`;
